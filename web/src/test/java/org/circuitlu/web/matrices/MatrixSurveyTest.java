package org.circuitlu.web.matrices;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.junit.jupiter.api.Test;

class MatrixSurveyTest {
    @Test
    void symmetryAndZerosAgreeWithADenseCount() {
        Random random = new Random(7);
        for (int trial = 0; trial < 200; trial++) {
            int n = 2 + random.nextInt(12);
            Integer[][] dense = new Integer[n][n];
            dense[0][1] = 1;
            for (int k = random.nextInt(n * n); k > 0; k--) {
                dense[random.nextInt(n)][random.nextInt(n)] = random.nextInt(3);
            }
            SparseMatrix.Builder builder = SparseMatrix.builder(n);
            double offDiagonal = 0;
            int mirrored = 0;
            int equal = 0;
            int zeros = 0;
            int zeroDiagonals = n;
            for (int k = 0; k < n * n; k++) {
                Integer value = dense[k % n][k / n];
                Integer mirror = dense[k / n][k % n];
                if (value == null) {
                    continue;
                }
                builder.add(k % n, k / n, value);
                zeros += value == 0 ? 1 : 0;
                if (k % n == k / n) {
                    zeroDiagonals -= value == 0 ? 0 : 1;
                } else {
                    offDiagonal++;
                    mirrored += mirror == null ? 0 : 1;
                    equal += value.equals(mirror) ? 1 : 0;
                }
            }

            MatrixFacts facts = survey(builder.build());
            assertEquals(mirrored / offDiagonal, facts.symmetry().pattern());
            assertEquals(equal / offDiagonal, facts.symmetry().values());
            assertEquals(zeros, facts.values().storedZeros());
            assertEquals(zeroDiagonals, facts.zeroDiagonals());
        }
    }

    @Test
    void aSupplyRailIsADenseRow() {
        SparseMatrix.Builder builder = SparseMatrix.builder(200);
        for (int k = 0; k < 200; k++) {
            builder.add(7, k, 1e-3);
            builder.add(k, k, k == 7 ? 0 : 50);
        }
        MatrixFacts facts = survey(builder.build());

        assertEquals(new MatrixFacts.Lines(0, 1, 200, 7, List.of(0, 199, 0, 0, 0, 0, 0, 0, 0, 1)), facts.rowLengths());
        assertEquals(new MatrixFacts.Lines(0, 0, 2, 0, List.of(0, 1, 199)), facts.columnLengths());
        assertEquals(new MatrixFacts.Values(0, 1e-3, 50, -3, List.of(200, 0, 0, 0, 199)), facts.values());
        assertFalse(facts.structurallySingular());
    }

    @Test
    void oddMatricesHaveFactsToo() {
        MatrixFacts wide = survey(SparseMatrix.fromTriplets(2, 5, new int[] {0, 1}, new int[] {4, 4}, null));
        assertEquals(1, wide.structuralRank());
        assertEquals(4, wide.columnLengths().empty());
        assertNull(wide.symmetry());
        assertNull(wide.values());

        assertTrue(survey(SparseMatrix.builder(3).build()).structurallySingular());
        assertEquals(0, survey(SparseMatrix.builder(0).build()).rowLengths().longest());
    }

    private static MatrixFacts survey(SparseMatrix matrix) {
        return MatrixSurvey.of(MatrixContent.of(matrix));
    }
}
