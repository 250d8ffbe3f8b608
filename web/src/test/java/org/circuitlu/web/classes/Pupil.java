package org.circuitlu.web.classes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.circuitlu.web.exercises.BruteForce;
import org.circuitlu.web.exercises.Task;
import org.circuitlu.web.testing.Classroom;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Visit;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A student at work, who remembers all that the workbench has acknowledged. */
final class Pupil {
    private final String name;
    private final Random random;
    private final List<Visit> visits = new CopyOnWriteArrayList<>();
    private final Map<Integer, Boolean> answers = new ConcurrentHashMap<>();
    private Http http;

    Pupil(String name, long seed) {
        this.name = name;
        random = new Random(seed);
    }

    static List<Task> tasks(Http student, long assignment) {
        JsonNode items =
                student.get("/api/assignments/" + assignment).expect(200).json().get("items");
        return items.valueStream()
                .map(item -> JsonMapper.shared().treeToValue(item.get("task"), Task.class))
                .toList();
    }

    void join(Http stranger) {
        http = Classroom.join(stranger, name);
    }

    /** Answers one exercise, rightly or not, then uploads a matrix and runs it. */
    void work(long assignment, int item) {
        boolean right = random.nextBoolean();
        BruteForce brute = new BruteForce(tasks(http, assignment).get(item));
        JsonNode marked = http.post(
                        "/api/assignments/" + assignment + "/answers/" + item,
                        right ? brute.solve() : brute.blunder(random))
                .expect(200)
                .json();
        assertEquals(right, marked.at("/marking/correct").asBoolean());
        answers.put(item, right);
        Visit visit = new Visit(random);
        visits.add(visit);
        visit.make(http);
    }

    long finishedRuns() {
        return visits.stream().filter(Visit::finished).count();
    }

    /** Checks their work with the cookie that they got on joining, and returns how many runs were interrupted. */
    long verify(JsonNode results) {
        JsonNode own = results.get("students")
                .valueStream()
                .filter(student -> student.get("name").asString().equals(name))
                .findFirst()
                .orElseThrow();
        answers.forEach((item, right) ->
                assertEquals(right.toString(), own.at("/correct/" + item).toString(), name));
        assertTrue(http.get("/api/matrices").expect(200).json().get("total").asInt() <= visits.size());
        return visits.stream().filter(visit -> visit.verify(http)).count();
    }
}
