package org.circuitlu;

import static org.circuitlu.Messages.assertMentions;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitlu.embedding.Embedder;
import org.circuitlu.embedding.Ladder;
import org.junit.jupiter.api.Test;

/** The library in other people's JVMs. Each program leaves its workers open, and must end all the same. */
class EmbeddingTest {
    private static final String CLASS_PATH = Jvm.classPath(Jvm.home(Embedder.class));
    private static final String MODULE_PATH = "--module-path=" + Jvm.home(SparseLu.class);
    private static final String ONLY_THE_PROGRAM = "--class-path=" + Jvm.home(Embedder.class);
    private static final String LIBRARY = "--add-modules=org.circuitlu";
    private static final String ADVICE = "--add-modules jdk.incubator.vector";

    @Test
    void withoutTheVectorModuleTheClassPathGetsTheScalarKernel() throws Exception {
        assertMentions(solve(Kernel.AUTO, CLASS_PATH), "module null", "SCALAR: ", ADVICE, "solved");
    }

    @Test
    void withoutTheVectorModuleTheModulePathGetsTheScalarKernel() throws Exception {
        String output = solve(Kernel.AUTO, MODULE_PATH, LIBRARY, ONLY_THE_PROGRAM);
        assertMentions(output, "module org.circuitlu", "SCALAR: ", ADVICE, "solved");
    }

    @Test
    void theModulePathReachesTheVectorKernel() throws Exception {
        String output = solve(Kernel.VECTOR, MODULE_PATH, LIBRARY, Jvm.VECTOR_MODULE, ONLY_THE_PROGRAM);
        assertMentions(output, "module org.circuitlu", "VECTOR: ", "solved");
    }

    @Test
    void forcingTheVectorKernelWithoutItsModuleIsRefused() throws Exception {
        assertMentions(solve(Kernel.VECTOR, CLASS_PATH), "refused: ", ADVICE);
    }

    @Test
    void withoutTheOptimizingCompilerTheScalarKernelIsChosen() throws Exception {
        String output = solve(Kernel.AUTO, CLASS_PATH, Jvm.VECTOR_MODULE, "-XX:TieredStopAtLevel=1");
        assertMentions(output, "SCALAR: ", "C2", "solved");
    }

    @Test
    void aRuntimeOfJavaBaseAloneIsEnoughOnTheClassPath() throws Exception {
        assertMentions(solve(Kernel.AUTO, CLASS_PATH, "--limit-modules=java.base"), "SCALAR: ", "solved");
    }

    @Test
    void aHeapThatIsTooSmallIsToldOneThatIsEnough() throws Exception {
        assertAdviceHolds("-Xmx16m", Embedder.class.getName(), "AUTO", "1300", "0");
    }

    @Test
    void aMatrixWithNoFillIsToldAHeapThatHoldsItsPlans() throws Exception {
        assertAdviceHolds("-Xmx48m", Ladder.class.getName(), "150000");
    }

    @Test
    void aHeapThatIsTooSmallForTheOrderingIsRefusedBeforeItRunsOut() throws Exception {
        String output = Jvm.run(CLASS_PATH, "-Xmx32m", "-XX:+ExitOnOutOfMemoryError", Ladder.class.getName(), "150000");
        assertMentions(output, "refused: Ordering", "-Xmx");
    }

    @Test
    void aHeapThatOtherObjectsHaveTakenIsToldOneThatIsEnough() throws Exception {
        assertAdviceHolds("-Xmx200m", "-XX:+UseG1GC", Ladder.class.getName(), "150000", "170");
    }

    private static void assertAdviceHolds(String smallHeap, String... program) throws Exception {
        List<String> arguments = new ArrayList<>(List.of(CLASS_PATH, smallHeap));
        arguments.addAll(List.of(program));
        String refusal = Jvm.run(arguments.toArray(new String[0]));
        Matcher advice = Pattern.compile("refused: .*(-Xmx\\d+m)").matcher(refusal);
        assertTrue(advice.find(), refusal);
        arguments.set(1, advice.group(1));
        assertMentions(Jvm.run(arguments.toArray(new String[0])), "solved");
    }

    private static String solve(Kernel kernel, String... flags) throws Exception {
        List<String> arguments = new ArrayList<>(List.of(flags));
        arguments.addAll(List.of(Embedder.class.getName(), kernel.name(), "60", "5"));
        return Jvm.run(arguments.toArray(new String[0]));
    }
}
