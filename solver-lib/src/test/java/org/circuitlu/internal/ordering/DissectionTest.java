package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.Separator.BETWEEN;
import static org.circuitlu.internal.ordering.Separator.LEFT;
import static org.circuitlu.internal.ordering.Separator.RIGHT;
import static org.circuitlu.internal.ordering.TestPattern.NEVER_CANCELLED;
import static org.circuitlu.internal.ordering.TestPattern.assertPermutation;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DissectionTest {
    @Test
    void separatorsSeparate() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            Graph graph =
                    TestPattern.wiredMesh(random, trial % 10 == 0 ? 80 : 20).graph();
            Separator separator = Bisection.of(graph, trial, NEVER_CANCELLED);
            assertSeparates(graph, separator);
            assertTrue(separator.splits() || graph.size() < 6, "trial " + trial);
        }
    }

    @Test
    void aWaistIsFound() {
        TestPattern halves = new TestPattern(2 * 900);
        halves.addMesh(0, 30, 30);
        halves.addMesh(900, 30, 30);
        for (int bridge : new int[] {17, 420, 777}) {
            halves.connect(bridge, 900 + bridge);
        }
        assertEquals(3, Bisection.of(halves.graph(), 0, NEVER_CANCELLED).weight[BETWEEN]);
    }

    @Test
    void aCliqueIsNotSplit() {
        TestPattern clique = TestPattern.random(new Random(2), 12, 5000, true);
        assertFalse(Bisection.of(clique.graph(), 0, NEVER_CANCELLED).splits());
        assertEquals(144, clique.preprocess(Method.DISSECTION).predictedEntries());
    }

    @Test
    void bothRefinementsThinAThickSeparatorToOneColumn() {
        Graph graph = TestPattern.mesh(41, 12).graph();
        WeightedGraph unit = WeightedGraph.unit(graph);
        byte[] side = new byte[graph.size()];
        for (int v = 0; v < side.length; v++) {
            side[v] = v % 41 < 19 ? LEFT : v % 41 > 21 ? RIGHT : BETWEEN;
        }
        Separator byMoves = new Separator(side.clone(), unit.vertexWeight());
        MoveRefinement.refine(unit, byMoves);
        Separator byFlow = FlowRefinement.refine(unit, new Separator(side, unit.vertexWeight()), NEVER_CANCELLED);
        for (Separator refined : new Separator[] {byMoves, byFlow}) {
            assertSeparates(graph, refined);
            assertEquals(12, refined.weight[BETWEEN]);
        }
    }

    @Test
    void nothingBeforeAReportedPartTouchesIt() {
        Random random = new Random(3);
        for (int trial = 0; trial < 60; trial++) {
            TestPattern pattern = TestPattern.wiredMesh(random, 45);
            Preordering result = pattern.preprocess(Method.DISSECTION);
            BitSet[] rows = pattern.permuted(result.rowOrder(), result.columnOrder());
            int[] outline = result.separators();
            assertTrue(outline.length > 0 || pattern.n < 100, "trial " + trial);
            for (int q = 0; q < outline.length; q += 4) {
                assertTrue(outline[q] < outline[q + 1] && outline[q + 1] < outline[q + 2]);
                for (int k = outline[q]; k < outline[q + 2]; k++) {
                    assertTrue(rows[k].nextSetBit(0) >= outline[q], "trial " + trial);
                }
                assertTrue(fallsApart(rows, outline[q], outline[q + 1]), "trial " + trial);
            }
        }
    }

    @Test
    void aClassroomMeshIsCutTwice() {
        int[] outline = TestPattern.mesh(5, 5).preprocess(Method.DISSECTION).separators();
        assertArrayEquals(new int[] {0, 25, 0}, new int[] {outline[0], outline[2], outline[3]});
        assertTrue(outline[1] >= 20, "a separator of " + (25 - outline[1]));
        assertEquals(1, outline[7]);
    }

    @Test
    void annealingLowersTheTrueCost() {
        TestPattern mesh = TestPattern.mesh(60, 60);
        Graph graph = mesh.graph();
        Elimination greedy = MinimumDegree.of(graph, Score.DEGREE, NEVER_CANCELLED);
        TestPattern.Cost before = mesh.eliminate(greedy.order());
        int[] byFlops =
                TreeRefinement.refine(graph, greedy, false, NEVER_CANCELLED).order();
        int[] byFill =
                TreeRefinement.refine(graph, greedy, true, NEVER_CANCELLED).order();
        assertPermutation(mesh.n, byFlops);
        assertPermutation(mesh.n, byFill);
        assertTrue(mesh.eliminate(byFlops).flops() < 0.95 * before.flops());
        assertTrue(mesh.eliminate(byFill).entries() < before.entries());
    }

    /** Tells whether some position splits the range into two with no entry between them. */
    private static boolean fallsApart(BitSet[] rows, int from, int to) {
        int lowest = to;
        for (int k = to - 1; k > from; k--) {
            lowest = Math.min(lowest, rows[k].nextSetBit(0));
            if (lowest == k) {
                return true;
            }
        }
        return false;
    }

    private static void assertSeparates(Graph graph, Separator separator) {
        int[] weight = new int[3];
        for (int v = 0; v < graph.size(); v++) {
            weight[separator.side[v]]++;
            for (int p = graph.start()[v]; p < graph.start()[v + 1]; p++) {
                assertFalse(separator.side[v] == LEFT && separator.side[graph.adjacent()[p]] == RIGHT);
            }
        }
        assertArrayEquals(weight, separator.weight);
    }
}
