package org.circuitlu.web.runs;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.circuitlu.web.matrices.MatrixTexts.grid;
import static org.circuitlu.web.matrices.MatrixTexts.store;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Page;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(WorkbenchExtension.class)
class PageSentencesTest {
    /** A test cannot make the machine drift, so the sentences are given their figures. */
    private static final String SENTENCES = """
            async () => {
              const {driftOf} = await import('/js/experiments/drift.js');
              const {doubtsAbout} = await import('/js/comparisons/change.js');
              const drift = (last, verdict) =>
                driftOf([{label: 'Solve', columns: ['m = 1', last], rows: [{changes: [{}, {ratio: 0.5, verdict}]}]}]);
              const spread = (by) => [{reading: {value: 1, lowerQuartile: 1 - by, upperQuartile: 1 + by}}];
              return [drift('m = 1, again', 'lower'), drift('m = 1, again', 'within-noise'), drift('m = 2', 'lower'),
                doubtsAbout(spread(0.1), ['a']), doubtsAbout(spread(0.3), []), doubtsAbout(spread(0.1), [])].map(String);
            }""";

    @Test
    void theBaselineIsRunAgainAndEachDoubtHasItsCause(Http http, Tab tab) {
        List<Long> matrices = List.of(store(http, "drifting", grid(3)));
        Map<String, ?> request = Map.of(
                "kind", "presets", "matrices", matrices, "options", Map.of("repeats", 1), "repeatBaseline", true);
        long id = http.post("/api/experiments", request).expect(202).id();
        JsonNode runs = http.awaitFinished("/api/experiments/" + id).required("runs");
        assertEquals(List.of("Paper", "Fast", "Paper, again"), runs.findValuesAsString("variant"));
        assertEquals(
                http.get("/api/runs/" + runs.at("/0/id")).json().required("options"),
                http.get("/api/runs/" + runs.at("/2/id")).json().required("options"));

        Page page = tab.open("/compare/" + id);

        assertThat(page.locator("#measures")).containsText("Paper, again");
        assertEquals(
                List.of(
                        "Run again unchanged, the baseline was 2× faster (solve), so a change of that size says nothing.",
                        "",
                        "",
                        "The machine was busy, or the JVM still compiling, during “a”.",
                        "Some times vary by more than ±25\u00a0% within their own run, so do not rely on them.",
                        ""),
                page.evaluate(SENTENCES));
    }

    @Test
    void theMatchingIsSaidToBeDroppedOnlyWhereTheKeptFactorsLackIt(Tab tab) {
        Object dropped = tab.open("/runs").evaluate("""
                async () => {
                  const {matchingNote} = await import('/js/runs/stages.js');
                  return [['no-matching'], ['no-matching', 'refinement'], ['no-matching', 'strict-threshold'], []]
                    .map((remedies) => matchingNote({options: {matching: true}, recovery: {remedies}}).includes('dropped'));
                }""");

        assertEquals(List.of(true, true, false, false), dropped);
    }
}
