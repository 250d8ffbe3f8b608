package org.circuitlu.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: app, web's features, its ground, its engine, solver-lib. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.circuitlu");

    private static final String APP = "org.circuitlu.app..";
    private static final String WEB = "org.circuitlu.web..";
    private static final String ENGINE = "org.circuitlu.web.engine..";
    private static final String GROUND = "org.circuitlu.web.ground..";
    private static final String INTERNAL = "org.circuitlu.internal..";
    private static final String SCHEDULE = "org.circuitlu.schedule..";

    private static final Path WEB_SOURCE = Path.of("../web/src/main/java/org/circuitlu/web");
    private static final Path WEB_RESOURCES = Path.of("../web/src/main/resources");

    /** With more, a package has usually taken on a second job. */
    private static final int MOST_FILES = 25;

    /** Every package below {@code web}, lowest first. Each may use those of its own line and of earlier ones. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("engine"),
            List.of("ground"),
            List.of("matrices", "reference"),
            List.of("runs", "simulations"),
            List.of("comparisons", "schedules"),
            List.of("experiments", "lessons"),
            List.of("exercises", "classes"));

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
                .resideInAnyPackage(INTERNAL, SCHEDULE)
                .check(PRODUCT);
    }

    @Test
    void onlyTheKernelsUseTheVectorApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.circuitlu.internal.kernel..")
                .and()
                .haveSimpleNameNotEndingWith("BlockKernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(PRODUCT);
    }

    @Test
    void theCommandLineUsesOnlyTheEngine() {
        noClasses()
                .that()
                .resideInAPackage(APP)
                .and()
                .doNotBelongToAnyOf(WorkbenchLauncher.class)
                .should()
                .dependOnClassesThat(resideInAPackage(WEB).and(resideOutsideOfPackage(ENGINE)))
                .check(PRODUCT);
    }

    @Test
    void theLauncherOnlyStartsTheWorkbench() {
        noClasses()
                .that()
                .resideInAPackage(APP)
                .should()
                .dependOnClassesThat(resideInAPackage("org.circuitlu.web.*..")
                        .and(resideOutsideOfPackage(ENGINE))
                        .or(resideInAPackage("org.springframework..")))
                .check(PRODUCT);
    }

    @Test
    void theEngineHasNoHttpAndNoDatabase() {
        noClasses()
                .that()
                .resideInAnyPackage(APP, ENGINE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        GROUND,
                        "jakarta..",
                        "java.net.http..",
                        "java.sql..",
                        "javax.sql..",
                        "org.h2..",
                        "org.apache.catalina..",
                        "org.springframework..web..",
                        "org.springframework..http..",
                        "org.springframework..jdbc..")
                .check(PRODUCT);
    }

    @Test
    void theEngineUsesSpringOnlyToReadTheSettings() {
        noClasses()
                .that()
                .resideInAPackage(ENGINE)
                .and()
                .resideOutsideOfPackage("org.circuitlu.web.engine.settings")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework..")
                .check(PRODUCT);
    }

    @Test
    void packagesUseOnlyLowerOnes() throws IOException {
        assertEquals(
                folders(WEB_SOURCE),
                LAYERS.stream().flatMap(List::stream).sorted().toList());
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
        // Nor have they when each is taken together with the packages below it.
        slices().matching("org.circuitlu.(*)..").should().beFreeOfCycles().check(PRODUCT);
        slices().matching("org.circuitlu.web.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void noPackageOfTheWorkbenchIsCrowded() throws IOException {
        try (Stream<Path> files = Files.walk(WEB_SOURCE)) {
            files.filter(Files::isRegularFile)
                    .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()))
                    .forEach((folder, count) -> assertTrue(count <= MOST_FILES, folder + " has " + count + " files"));
        }
    }

    @Test
    void scriptsAndTemplatesMirrorThePackages() throws IOException {
        List<String> known = new ArrayList<>(List.of("shared"));
        for (String level : List.of("", "engine", "ground")) {
            known.addAll(folders(WEB_SOURCE.resolve(level)));
        }
        for (String kind : List.of("static/js", "templates")) {
            for (String folder : folders(WEB_RESOURCES.resolve(kind))) {
                assertTrue(known.contains(folder), kind + "/" + folder + " has no package");
            }
        }
    }

    private static List<String> folders(Path parent) throws IOException {
        try (Stream<Path> children = Files.list(parent)) {
            return children.filter(Files::isDirectory)
                    .map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    private static String[] packages(List<String> features) {
        return features.stream().map(name -> "org.circuitlu.web." + name + "..").toArray(String[]::new);
    }
}
