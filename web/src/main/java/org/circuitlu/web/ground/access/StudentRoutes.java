package org.circuitlu.web.ground.access;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitlu.web.ground.owners.Shelf;

/**
 * All that a student may ask for. A route below one stored thing, as {@code /api/runs/{id}/...} is, needs no entry: it
 * may be read by those who see the thing, and changed by its owner. Any other route is the teacher's until it is here.
 */
final class StudentRoutes {
    private static final Pattern BELOW_A_THING = Pattern.compile("(?:/api)?/([a-z]+)/\\{id}(/.*)?");

    /** Routes that name the things of a shelf by another word. */
    private static final Map<String, Shelf> OTHER_NAMES =
            Map.of("compare", Shelf.COMPARISONS, "experiments", Shelf.COMPARISONS);

    /** These reach stored things only through the stores, which know the person. */
    static final Set<String> OPEN = Set.of(
            "GET /",
            "GET /account",
            "GET /bin",
            "GET /compare",
            "GET /exercises",
            "GET /exercises/{type}",
            "GET /join",
            "GET /learn",
            "GET /learn/{name}",
            "GET /learn/{name}/handout",
            "GET /matrices",
            "GET /runs",
            "GET /simulations",
            "GET /api/assignments",
            "GET /api/bin",
            "DELETE /api/bin",
            "DELETE /api/bin/{kind}/{id}",
            "GET /api/compare",
            "GET /api/comparisons",
            "POST /api/comparisons",
            "GET /api/docs",
            "GET /api/exercises",
            "GET /api/exercises/{type}/{seed}",
            "POST /api/exercises/{type}/{seed}",
            "POST /api/experiments",
            "GET /api/lessons/examples",
            "POST /api/lessons/matrix",
            "POST /api/lessons/schedule",
            "POST /api/lessons/{name}/steps",
            "GET /api/matrices",
            "POST /api/matrices",
            "POST /api/matrices/readings",
            "GET /api/matrix-samples",
            "POST /api/matrix-samples/{key}",
            "GET /api/matrix-samples/{key}/pattern",
            "GET /api/netlist-samples",
            "GET /api/netlist-samples/{key}",
            "GET /api/openapi",
            "GET /api/runs",
            "GET /api/runs/export",
            "POST /api/runs/import",
            "GET /api/runs/tags",
            "POST /api/session",
            "DELETE /api/session",
            "GET /api/simulations",
            "POST /api/simulations",
            "GET /api/simulations/export",
            "POST /api/simulations/import",
            "POST /api/simulations/matrix",
            "GET /api/simulations/tags");

    /** These leave the thing as it is, and make something of the student's own from it. */
    static final Set<String> DERIVING = Set.of(
            "POST /api/assignments/{id}/answers/{item}",
            "POST /api/matrices/{id}/runs",
            "POST /api/runs/{id}/again",
            "POST /api/experiments/{id}/again",
            "POST /api/simulations/{id}/again",
            "POST /api/simulations/{id}/iterations/{number}/matrix",
            "POST /api/simulations/{id}/iterations/{number}/matrix/cancel");

    private StudentRoutes() {}

    /** Where the thing is that a route lies below. */
    static Optional<Shelf> shelfOf(String pattern) {
        Matcher parts = BELOW_A_THING.matcher(pattern);
        return parts.matches()
                ? Shelf.named(parts.group(1)).or(() -> Optional.ofNullable(OTHER_NAMES.get(parts.group(1))))
                : Optional.empty();
    }
}
