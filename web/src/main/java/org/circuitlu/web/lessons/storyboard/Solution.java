package org.circuitlu.web.lessons.storyboard;

import java.util.List;
import java.util.stream.IntStream;
import org.circuitlu.SparseLu;
import org.circuitlu.web.lessons.storyboard.Recording.Unknown;

/** What a solver gives for the right-hand side whose answer is x = 0.1, 0.2 and so on. */
public record Solution(SmallFactors factors, double[] x, double backwardError) {
    /** An error that shows in three significant digits. */
    private static final double VISIBLE_ERROR = 0.005;

    public static Solution of(SparseLu lu, SmallMatrix matrix) {
        double[] b = matrix.sparse()
                .multiply(IntStream.range(0, matrix.size())
                        .mapToDouble(Solution::exact)
                        .toArray());
        double[] x = new double[matrix.size()];
        lu.solve(b, x);
        return new Solution(new SmallFactors(matrix, lu), x, lu.backwardError(b, x));
    }

    public boolean looksRight() {
        return error(worst()) <= VISIBLE_ERROR;
    }

    /** "right to 15 digits of about 16". */
    public String digits() {
        double error = Math.max(error(worst()), 1e-16);
        return "right to " + Phrases.count(error < 1 ? (long) -Math.log10(error) : 0, "digit") + " of about 16";
    }

    /** "x(2) is 7 where it should be 0.2". */
    public String worstUnknown() {
        int worst = worst();
        return "x(" + (worst + 1) + ") is " + Phrases.number(x[worst]) + " where it should be "
                + Phrases.number(exact(worst));
    }

    public List<Unknown> unknowns() {
        return IntStream.range(0, x.length)
                .mapToObj(k -> new Unknown(Phrases.number(x[k]), !(error(k) <= VISIBLE_ERROR)))
                .toList();
    }

    /** Tenths, because whole numbers can survive a tiny pivot by being exact in binary. */
    private static double exact(int unknown) {
        return (unknown + 1) / 10.0;
    }

    private double error(int unknown) {
        return Math.abs(x[unknown] / exact(unknown) - 1);
    }

    private int worst() {
        return IntStream.range(0, x.length)
                .reduce((a, b) -> Double.compare(error(b), error(a)) > 0 ? b : a)
                .orElseThrow();
    }
}
