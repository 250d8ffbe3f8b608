package org.circuitlu.web.lessons;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(WorkbenchExtension.class)
class LessonApiTest {
    private static final String STEPS = "/api/lessons/scheduling/steps";
    private static final String UPLOAD = "/api/lessons/matrix";
    private static final String BANNER = "%%MatrixMarket matrix coordinate ";

    @Test
    void anEmptyRequestRecordsTheLessonsOwnExample(Http http) {
        JsonNode recording =
                http.post("/api/lessons/repivoting/steps", "{}").expect(200).json();
        String outcome =
                recording.at("/steps/" + recording.get("overview") + "/text").asString();
        assertTrue(outcome.startsWith("Columns 6 and 10 were exchanged, and rows 6, 8, 9 and 10"), outcome);
    }

    @Test
    void badRequestsNameTheirCause(Http http) {
        assertHas("no lesson named", http.post("/api/lessons/none/steps", "{}").problem(404));
        http.get("/learn/none").expect(404);
        assertHas(
                "from 1 to 8",
                http.post(STEPS, "{\"settings\":{\"threads\":9}}").problem(400));
        assertHas(
                "whole number",
                http.post(STEPS, "{\"settings\":{\"threads\":1.5}}").problem(400));
        assertHas("no setting 'm'", http.post(STEPS, "{\"settings\":{\"m\":1}}").problem(400));
        assertHas("2 to 32 rows", http.post(STEPS, matrix(2_000_000_000, "")).problem(400));
        assertHas("(3,1) lies outside", http.post(STEPS, matrix(2, entry(2, 0))).problem(400));
        assertHas(
                "given twice",
                http.post(STEPS, matrix(2, entry(0, 0) + "," + entry(0, 0))).problem(400));
        assertHas("list of entries", http.post(STEPS, matrix(2, "null")).problem(400));
        assertHas("singular", http.post(STEPS, matrix(2, entry(0, 0))).problem(422));
        assertHas(
                "from 1 to 64",
                http.post("/api/lessons/schedule?threads=65", Examples.paper()).problem(400));
        assertHas(
                "egraph, etree",
                http.post("/api/lessons/schedule?graph=x", Examples.paper()).problem(400));
    }

    @Test
    void anUploadedPatternGetsValuesAndSaysSo(Http http) {
        JsonNode read = http.upload(UPLOAD, "a.mtx", BANNER + "pattern symmetric\n2 2 3\n1 1\n2 1\n2 2\n")
                .expect(200)
                .json();
        assertEquals(4, read.at("/matrix/entries").size());
        assertHas("no values", read.get("notes").toString());
        http.post(STEPS, Map.of("matrix", read.get("matrix"))).expect(200);
    }

    @Test
    void uploadsThatDoNotFitAreRefused(Http http) {
        assertHas(
                "has 40",
                http.upload(UPLOAD, "a", BANNER + "real general\n40 40 1\n1 1 1\n")
                        .problem(400));
        assertHas(
                "square",
                http.upload(UPLOAD, "a", BANNER + "real general\n2 3 1\n1 1 1\n")
                        .problem(400));
        assertHas(
                "complex",
                http.upload(UPLOAD, "a", BANNER + "complex general\n2 2 1\n1 1 1 1\n")
                        .problem(400));
        assertHas(
                "up to 32 rows",
                http.upload(UPLOAD, "a", BANNER + "real general\n900000 900000 1\n1 1 1\n")
                        .problem(413));
    }

    private static String matrix(int size, String entries) {
        return "{\"matrix\":{\"size\":" + size + ",\"entries\":[" + entries + "]}}";
    }

    private static String entry(int row, int column) {
        return "{\"row\":" + row + ",\"column\":" + column + ",\"value\":1}";
    }

    private static void assertHas(String part, String text) {
        assertTrue(text.contains(part), text);
    }
}
