package org.circuitlu.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: app, web, solver-lib. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.circuitlu");

    private static final String APP = "org.circuitlu.app..";
    private static final String WEB = "org.circuitlu.web..";
    private static final String INTERNAL = "org.circuitlu.internal..";

    /** The workbench's packages, lowest first. Each may use those of its own line and of earlier ones. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("platform", "intake", "pattern"),
            List.of("experiment"),
            List.of("matrices"),
            List.of("runs"),
            List.of("simulations"),
            List.of("compare", "learn"));

    @Test
    void theLibraryNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideOutsideOfPackages(APP, WEB)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.circuitlu..",
                        "java..",
                        "jdk.incubator.vector",
                        "com.sun.management",
                        "org.jspecify.annotations")
                .check(PRODUCT);
    }

    @Test
    void onlyTheSolverUsesItsInternals() {
        noClasses()
                .that()
                .resideInAnyPackage(APP, WEB, "org.circuitlu.circuit..", "org.circuitlu.io..", "org.circuitlu.matrix..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(INTERNAL)
                .check(PRODUCT);
    }

    @Test
    void onlyTheKernelsUseTheVectorApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.circuitlu.internal.kernel..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(PRODUCT);
    }

    @Test
    void whatTheCommandsShareWithThePagesIsPlainJava() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("intake", "experiment")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "jakarta..", "java.sql..")
                .check(PRODUCT);
    }

    @Test
    void featuresUseOnlyLowerFeatures() {
        for (int layer = 0; layer + 1 < LAYERS.size(); layer++) {
            List<String> higher =
                    LAYERS.stream().skip(layer + 1).flatMap(List::stream).toList();
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.get(layer)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(higher))
                    .check(PRODUCT);
        }
    }

    @Test
    void packagesHaveNoCycle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    private static String[] packages(List<String> features) {
        return features.stream().map(name -> "org.circuitlu.web." + name + "..").toArray(String[]::new);
    }
}
