package org.circuitlu.web.engine.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.circuitlu.LuOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

class RunOptionsTest {
    private static RunOptions parse(String json) {
        return RunOptions.parse(JsonMapper.shared().readValue(json, new TypeReference<Map<String, Object>>() {}));
    }

    @Test
    void everySettingReachesTheSolver() {
        RunOptions options = parse("""
                {"preset": "paper", "threads": 3, "ordering": "amf", "orderByFill": false, "matching": false,
                 "scaling": false, "blocks": true, "pivotThreshold": 0.5, "kernel": "scalar", "supernodes": true,
                 "flatLists": true, "subtreeTasks": true, "alpha": 7, "solveSlices": 3, "denseShare": 0.25,
                 "recovery": true, "expectedFactorizations": 4,
                 "denseEntries": 11, "refinedOrdering": true, "sparsePivots": true, "repeats": 2, "repivotPercent": 5}""");

        assertEquals(options, options.resolved());
        assertTrue(options.toLuOptions().exactThreads());
        assertEquals(4, options.toLuOptions().expectedFactorizations());
    }

    @Test
    void everySettingOfTheLibraryHasAnOption() {
        Set<String> names = Arrays.stream(RunOptions.class.getRecordComponents())
                .map(component -> "with" + component.getName())
                .collect(Collectors.toSet());
        Set<String> handledElsewhere = Set.of("withExactThreads", "withTrace", "withProgress", "withCancellation");
        for (Method method : LuOptions.class.getMethods()) {
            String name = method.getName();
            if (name.startsWith("with") && !handledElsewhere.contains(name)) {
                assertTrue(names.stream().anyMatch(name::equalsIgnoreCase), name);
            }
        }
    }

    @Test
    void resolvingSpellsOutWhatTakesEffect() {
        assertFalse(parse("{\"preset\": \"PAPER\"}").resolved().blocks());
        assertTrue(parse("{}").resolved().blocks());
        assertFalse(parse("{\"ordering\": \"natural\"}").resolved().matching());
        assertFalse(parse("{\"maxThreads\": 2}").toLuOptions().exactThreads());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"thread": 2}                               | no option 'thread'
            {"threads": 0}                              | threads is 0
            {"threads": 1.5}                            | threads must be a whole number
            {"threads": "many"}                         | threads must be a whole number
            {"threads": 99999999999}                    | threads must be a whole number
            {"threads": 2, "maxThreads": 2}             | not both
            {"preset": "slow"}                          | one of fast, paper
            {"ordering": "metis"}                       | one of auto, amd
            {"blocks": "perhaps"}                       | true or false
            {"pivotThreshold": 2}                       | pivotThreshold is 2.0
            {"alpha": "NaN"}                            | alpha is NaN
            {"solveSlices": 2000000000}                 | solveSlices is 2000000000
            {"repeats": 0}                              | repeats is 0
            {"repivotPercent": 101}                     | from 0 to 100
            {"permutation": [0, 0]}                     | not repeated
            {"permutation": [0, null]}                  | a list of whole numbers
            {"permutation": [0], "ordering": "natural"} | not both
            """)
    void aWrongOptionIsNamed(String json, String expected) {
        String message =
                assertThrows(IllegalArgumentException.class, () -> parse(json)).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
