package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.TestPattern.NEVER_CANCELLED;
import static org.circuitlu.internal.ordering.TestPattern.assertPermutation;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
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
            int[] order = MinimumDegree.of(graph, score, group, groups, NEVER_CANCELLED)
                    .order();
            assertPermutation(n, order);
            for (int k = 1; k < n; k++) {
                assertTrue(group[order[k - 1]] <= group[order[k]], "trial " + trial);
            }
        }
    }

    /** Rails make lists rest, and random entries make them wake beside all kinds of neighbours. */
    @ParameterizedTest
    @EnumSource(Score.class)
    void countsAndTreeAreThoseOfPlainElimination(Score score) {
        Random random = new Random(3);
        for (int trial = 0; trial < 300; trial++) {
            TestPattern pattern = TestPattern.chainWithRails(random, 2 + random.nextInt(400), 8 + random.nextInt(200));
            for (int k = random.nextInt(1 + (pattern.n >> random.nextInt(6))); k > 0; k--) {
                pattern.connect(pattern.n - 1 - random.nextInt(1 + pattern.n / 8), random.nextInt(pattern.n));
            }
            int groups = 1 + trial % 3;
            int[] group = random.ints(pattern.n, 0, groups).toArray();
            Elimination result = MinimumDegree.of(pattern.graph(), score, group, groups, NEVER_CANCELLED);
            assertPermutation(pattern.n, result.order());
            BitSet[] rows = pattern.permuted(result.order(), result.order());
            for (int k = 0; k < pattern.n; k++) {
                BitSet later = rows[k];
                later.clear(0, k + 1);
                assertEquals(later.cardinality(), result.counts()[k], "trial " + trial);
                if (!later.isEmpty()) {
                    rows[later.nextSetBit(0)].or(later);
                }
                for (int above = result.parent()[k]; above != Elimination.ROOT; above = result.parent()[above]) {
                    later.clear(above);
                }
                assertTrue(later.isEmpty(), "a neighbour that is no ancestor, in trial " + trial);
            }
        }
    }

    /** Checkpoints come every half million entries read. Reading each rail for each tap would take hundreds. */
    @ParameterizedTest
    @EnumSource(Score.class)
    void railsJustUnderTheDenseLimitAreNotReadForEveryTap(Score score) {
        int nodes = 90_000;
        Graph graph = TestPattern.chainWithRails(new Random(4), nodes, 9 * 300).graph();
        AtomicInteger checkpoints = new AtomicInteger();
        MinimumDegree.of(graph, score, checkpoints::incrementAndGet);
        assertTrue(checkpoints.get() < 25, checkpoints + " checkpoints");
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
            int[] order = MinimumDegree.of(tree.graph(), score, NEVER_CANCELLED).order();
            assertEquals(tree.columns().length, tree.eliminate(order).entries());
        }
    }

    @ParameterizedTest
    @EnumSource(Score.class)
    void aMeshFillsFarLessThanAsABand(Score score) {
        TestPattern mesh = TestPattern.mesh(40, 40);
        long ordered = mesh.eliminate(
                        MinimumDegree.of(mesh.graph(), score, NEVER_CANCELLED).order())
                .entries();
        long band = mesh.eliminate(Permutations.identity(mesh.n)).entries();
        assertTrue(ordered < 0.35 * band, ordered + " against " + band);
    }
}
