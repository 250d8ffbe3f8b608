package org.circuitlu.web.ground.storage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.circuitlu.web.testing.Classroom;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Response;
import org.circuitlu.web.testing.Visit;
import org.circuitlu.web.testing.Workbench;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What earlier releases stored must open whole. {@code -Dwrite-data-folder=NAME} adds this release's folder. */
class StoredDataTest {
    private static final Path FIXTURES = Path.of("src", "test", "resources", "data-folders");

    @BeforeAll
    static void writeFixtureOnRequest() throws IOException {
        String name = System.getProperty("write-data-folder");
        if (name != null) {
            Path zip = FIXTURES.resolve(name + ".zip");
            assertFalse(Files.exists(zip), zip + " is a record of a release, and is never written again");
            DataFolderFixture.write(zip);
        }
    }

    static Stream<Path> fixtures() throws IOException {
        return Files.list(FIXTURES);
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void opensWholeAndTakesNewWork(Path fixture, @TempDir Path folder) throws IOException {
        DataFolderFixture.unzip(Files.newInputStream(fixture), folder);
        JsonNode answers = JsonMapper.shared().readTree(folder.resolve(DataFolderFixture.ANSWERS));
        assertFalse(answers.isEmpty());
        try (Workbench workbench = Workbench.startOn(folder, Classroom.settings())) {
            Http http = Classroom.teacher(workbench.http());
            Http student = Classroom.join(workbench.http(), "Ada");
            for (Map.Entry<String, JsonNode> answer : answers.properties()) {
                Response response = http.get(answer.getKey()).expect(200);
                if (answer.getKey().matches("/api/\\w+/\\d+.*")) {
                    student.get(answer.getKey()).problem(404);
                }
                if (!answer.getValue().isNull()) {
                    String place = fixture.getFileName() + answer.getKey();
                    assertStillSays(answer.getValue(), DataFolderFixture.answer(response), place);
                }
            }
            Visit visit = new Visit(new Random(1));
            visit.make(http);
            assertFalse(visit.verify(http));

            // Fails if a migration that this folder has had was edited since.
            Flyway.configure()
                    .dataSource(workbench.bean(DataSource.class))
                    .load()
                    .validate();
        }
    }

    @Test
    void theFirstReleasesExportsAreImportedWhole(@TempDir Path folder) throws IOException {
        try (Workbench workbench = Workbench.start()) {
            for (String kind : List.of("runs", "simulations")) {
                Path file = FIXTURES.resolveSibling("exports").resolve(kind + "-1.zip");
                DataFolderFixture.unzip(Files.newInputStream(file), folder.resolve(kind));
                JsonNode exported = JsonMapper.shared()
                        .readTree(folder.resolve(kind).resolve("manifest.json"))
                        .required(kind);
                String api = "/api/" + kind + "/";
                JsonNode ids = workbench
                        .http()
                        .upload(api + "import", "a.zip", Files.readAllBytes(file))
                        .expect(201)
                        .json()
                        .required("ids");
                assertEquals(exported.size(), ids.size());
                for (int place = 0; place < ids.size(); place++) {
                    ObjectNode then = (ObjectNode) exported.get(place);
                    Path files = folder.resolve(kind)
                            .resolve(kind)
                            .resolve(then.get("id").asString());
                    if (Files.exists(files.resolve("report.json"))) {
                        then.set("report", JsonMapper.shared().readTree(files.resolve("report.json")));
                    }
                    then.put("imported", true).remove(List.of("id", "matrixId", "sequence"));
                    assertStillSays(
                            then, workbench.http().get(api + ids.get(place)).json(), api + place);
                }
            }
        }
    }

    /** A later release may add fields, but not drop or change any. */
    private static void assertStillSays(JsonNode then, JsonNode now, String place) {
        assertNotNull(now, place + " is gone");
        boolean isFirstReleasesTrace = place.startsWith("version-1.zip") && place.contains("/trace.");
        if (then.isObject()) {
            then.properties()
                    .forEach(field ->
                            assertStillSays(field.getValue(), now.get(field.getKey()), place + "." + field.getKey()));
        } else if (then.isArray()) {
            assertEquals(then.size(), now.size(), place);
            for (int k = 0; k < then.size(); k++) {
                assertStillSays(then.get(k), now.get(k), place + "[" + k + "]");
            }
        } else if (isFirstReleasesTrace && place.endsWith(".tid")) {
            // Perfetto took the first release's thread 0 for thread 1, and its slices for overlapping.
            assertEquals(then.asInt() + 1, now.asInt(), place);
        } else if (isFirstReleasesTrace && place.endsWith(".dur")) {
            assertEquals(then.asDouble(), now.asDouble(), 0.0011, place);
        } else {
            assertEquals(then, now, place);
        }
    }
}
