package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.TestPattern.NEVER_CANCELLED;
import static org.circuitlu.internal.ordering.TestPattern.assertPermutation;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MinimumDegreeTest {
    @ParameterizedTest
    @EnumSource(Score.class)
    void groupsAreEliminatedOneAfterAnother(Score score) {
        Random random = new Random(1);
        for (int trial = 0; trial < 400; trial++) {
            int n = 2 + random.nextInt(150);
            Graph graph = TestPattern.random(random, n, random.nextInt(trial % 8 == 0 ? 40 * n : 4 * n), true)
                    .graph();
            int groups = 1 + random.nextInt(6);
            int[] group = random.ints(n, 0, groups).toArray();
            int[] order = MinimumDegree.order(graph, score, group, groups, NEVER_CANCELLED);
            assertPermutation(n, order);
            for (int k = 1; k < n; k++) {
                assertTrue(group[order[k - 1]] <= group[order[k]], "trial " + trial);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Score.class)
    void aTreeDoesNotFill(Score score) {
        Random random = new Random(2);
        for (int trial = 0; trial < 50; trial++) {
            TestPattern tree = new TestPattern(2 + random.nextInt(200));
            for (int v = 1; v < tree.n; v++) {
                tree.connect(v, random.nextInt(v));
            }
            int[] order = MinimumDegree.order(tree.graph(), score, NEVER_CANCELLED);
            assertEquals(tree.columns().length, tree.eliminate(order).entries());
        }
    }

    @ParameterizedTest
    @EnumSource(Score.class)
    void aMeshFillsFarLessThanAsABand(Score score) {
        TestPattern mesh = TestPattern.mesh(40, 40);
        long ordered = mesh.eliminate(MinimumDegree.order(mesh.graph(), score, NEVER_CANCELLED))
                .entries();
        long band = mesh.eliminate(Permutations.identity(mesh.n)).entries();
        assertTrue(ordered < 0.35 * band, ordered + " against " + band);
    }
}
