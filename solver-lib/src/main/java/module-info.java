/** A parallel sparse LU solver for circuit simulation. */
module org.circuitlu {
    // Only to ask the JVM whether it would compile vector code well.
    requires jdk.management;

    // Used if the application is started with --add-modules jdk.incubator.vector.
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    exports org.circuitlu;
    exports org.circuitlu.circuit;
    exports org.circuitlu.inspect;
    exports org.circuitlu.io;
    exports org.circuitlu.matrix;
}
