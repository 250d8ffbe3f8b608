package org.circuitlu.web.ground.access;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.circuitlu.web.testing.Belongings;
import org.circuitlu.web.testing.Classroom;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Response;
import org.circuitlu.web.testing.Workbench;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;

/** One student tries every route there is, also those added after this test, on another student's things. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EveryRouteTest {
    /** In Ada's name, and in all that she stores. */
    private static final String SECRET = "adasecret";

    /** The workbench is new, so in every table Ada has these ids, and Bob the next two. */
    private static final List<Long> ADAS = List.of(1L, 2L);

    private static final long BOBS = 3;
    private static final List<Long> NOBODYS = List.of(9001L, 9002L);

    private final Workbench workbench =
            Workbench.start(Classroom.settings("--circuitlu.student-limits.queue-length=400"));
    private final Http teacher = Classroom.teacher(workbench.http());
    private final Http ada = Classroom.join(workbench.http(), SECRET);
    private final Http bob = Classroom.join(workbench.http(), "Bob");
    private final Belongings adas = Belongings.store(ada, SECRET);
    private final List<Route> routes =
            Route.allOf(bob.get("/api/openapi").expect(200).json());

    @AfterAll
    void stop() {
        workbench.close();
    }

    @Test
    void theOtherStudentGetsNothingAndChangesNothing() {
        assertEquals(
                List.of(ADAS, ADAS, ADAS, ADAS),
                List.of(adas.matrices(), adas.runs(), adas.simulations(), adas.comparisons()));
        assertEquals(BOBS, Belongings.store(bob, "bob").runs().get(0));
        ada.post("/api/simulations/1/iterations/1/matrix", "").expect(202);
        ada.awaitFinished("/api/simulations/1/iterations/1/matrix");
        ada.delete("/api/comparisons/2").expect(204);
        // Of three assignments the first two are closed, and Ada has answered in the third.
        for (long id = 1; id <= BOBS; id++) {
            teacher.post(
                            "/api/assignments",
                            Map.of("name", id < BOBS ? SECRET : "open", "kinds", List.of("restart", "restart")))
                    .expect(201);
        }
        ADAS.forEach(id -> teacher.delete("/api/shared/assignments/" + id).expect(204));
        ada.post("/api/assignments/3/answers/1", Map.of("numbers", List.of())).expect(200);
        List<String> before = whatAdaHas();

        // Deletions last, or Bob would have nothing left to combine with Ada's things.
        List<Route> inOrder = routes.stream()
                .sorted(Comparator.comparing(route -> route.method().equals("DELETE")))
                .toList();
        for (Route route : inOrder) {
            for (long id : route.namesAThing() ? ADAS : List.<Long>of()) {
                List<Response> answers = route.send(bob, id, ADAS);
                answers.forEach(answer -> assertRefused(route, answer));
                assertEquals(
                        statuses(route.send(bob, NOBODYS.get(0), NOBODYS)),
                        statuses(answers),
                        route + " tells what exists");
            }
            for (Response answer : route.send(bob, BOBS, ADAS)) {
                assertFalse(contents(answer).contains(SECRET), () -> route + " gave away " + answer.text());
                assertNotEquals(500, answer.status(), route::toString);
            }
        }
        for (String page : patterns()
                .filter(route -> route.startsWith("GET /") && !route.startsWith("GET /api/"))
                .toList()) {
            Response answer = bob.get(page.substring(4).replaceAll("\\{\\w+}", "1"));
            assertFalse(answer.text().contains(SECRET), page);
        }
        // Nor has anything of Ada's been copied into his own things.
        for (String list : List.of("matrices", "runs", "simulations", "comparisons", "bin")) {
            assertFalse(bob.get("/api/" + list + "?size=500").expect(200).text().contains(SECRET), list);
        }
        // He has answered the same item as she, and sees his own answer.
        JsonNode answered = bob.get("/api/assignments/3").json();
        assertEquals("[1,2]", answered.at("/items/1/marking/given/numbers").toString());
        assertEquals(before, whatAdaHas());
    }

    /** Or the test above would prove nothing. */
    @Test
    void theSameRequestsShowAdaAndTheTeacherHerThings() {
        for (Http allowed : List.of(ada, teacher)) {
            long telling = routes.stream()
                    .filter(route -> route.method().equals("GET"))
                    .filter(route -> route.send(allowed, 1, ADAS).stream()
                            .anyMatch(answer -> contents(answer).contains(SECRET)))
                    .count();
            assertTrue(telling >= 20, telling + " routes");
        }
    }

    @Test
    void aStrangerGetsOnlyTheWayIn() {
        for (Route route : routes) {
            if (!route.path().equals("/api/session")) {
                route.send(workbench.http(), 1, ADAS).forEach(answer -> answer.expect(401));
            }
        }
    }

    @Test
    void allThatIsOpenedToStudentsExists() {
        Set<String> unknown = new TreeSet<>(StudentRoutes.OPEN);
        unknown.addAll(StudentRoutes.DERIVING);
        patterns().forEach(unknown::remove);
        assertEquals(Set.of(), unknown);
    }

    private Stream<String> patterns() {
        return workbench
                .bean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .stream()
                .flatMap(mapping -> mapping.getMethodsCondition().getMethods().stream()
                        .flatMap(method -> mapping.getPatternValues().stream().map(pattern -> method + " " + pattern)));
    }

    private List<String> whatAdaHas() {
        return Stream.concat(
                        adas.paths().stream(),
                        Stream.of(
                                "/api/matrices",
                                "/api/runs",
                                "/api/simulations",
                                "/api/comparisons",
                                "/api/bin",
                                "/api/assignments/3",
                                "/api/exercises"))
                .map(path -> ada.get(path).text())
                .toList();
    }

    private static void assertRefused(Route route, Response answer) {
        assertTrue(answer.status() == 403 || answer.status() == 404, () -> route + " answered " + answer.text());
        assertFalse(contents(answer).contains(SECRET), route::toString);
    }

    private static List<Integer> statuses(List<Response> answers) {
        return answers.stream().map(Response::status).toList();
    }

    /** The body, unpacked if it is an archive, and the name that it is saved under. */
    private static String contents(Response answer) {
        StringBuilder all = new StringBuilder(answer.header("Content-Disposition")).append(answer.text());
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(answer.bytes()))) {
            while (zip.getNextEntry() != null) {
                all.append(new String(zip.readAllBytes(), StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return all.toString();
    }
}
