package org.circuitlu.internal.kernel;

/** Row operations on complex numbers, each stored as its real part and then its imaginary part. */
final class ComplexArithmetic extends Arithmetic {
    /** The most that a size is over the absolute value, and a few roundings. */
    private static final double SIZE_OVER_ABS = Math.sqrt(2) * (1 + 0x1p-48);

    // A divisor whose squared size lies between these gives products that neither overflow nor lose digits.
    private static final double LEAST_NORM = 0x1p-400;
    private static final double GREATEST_NORM = 0x1p400;

    ComplexArithmetic(Factors factors) {
        super(factors);
    }

    @Override
    public void gather(int[] addresses, int count, double[] to) {
        double[] v = factors.values();
        for (int k = 0; k < count; k++) {
            to[2 * k] = v[2 * addresses[k]];
            to[2 * k + 1] = v[2 * addresses[k] + 1];
        }
    }

    @Override
    public double abs(double[] x, int at) {
        return Math.hypot(x[2 * at], x[2 * at + 1]);
    }

    @Override
    public double size(double[] x, int at) {
        return Math.abs(x[2 * at]) + Math.abs(x[2 * at + 1]);
    }

    @Override
    public void loadRow(int row, double[] x) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        for (int e = factors.entryStart[row]; e < factors.entryStart[row + 1]; e++) {
            x[2 * columns[e]] = v[2 * factors.entryValue[e]];
            x[2 * columns[e] + 1] = v[2 * factors.entryValue[e] + 1];
        }
    }

    @Override
    public void loadRow(int row, double[] x, RowPattern pattern) {
        loadRow(row, x);
        for (int e = factors.entryStart[row]; e < factors.entryStart[row + 1]; e++) {
            pattern.touchFirst(factors.indices()[e]);
        }
    }

    @Override
    public void move(double[] x, int column, double[] to, int at) {
        to[2 * at] = x[2 * column];
        to[2 * at + 1] = x[2 * column + 1];
        x[2 * column] = 0;
        x[2 * column + 1] = 0;
    }

    @Override
    public double eliminate(double[] x, int row, int from, int to) {
        double terms = 0;
        for (int p = from; p < to; p++) {
            int source = factors.indices()[factors.lowerIndex(row) + p];
            terms += size(x, source) * factors.upperBound[source];
            subtractRow(x, source, source);
            move(x, source, factors.values(), factors.lowerValue(row) + p);
        }
        return terms;
    }

    @Override
    public void eliminate(double[] x, int column, int source, RowPattern pattern) {
        int index = factors.upperIndex(source);
        for (int k = 0, count = factors.upperCount(source); k < count; k++) {
            pattern.touch(factors.indices()[index + k]);
        }
        subtractRow(x, column, source);
    }

    @Override
    public boolean finishRow(int row, double[] x, int column, double limit) {
        double[] v = factors.values();
        double pivotSize = size(x, column);
        int pivot = factors.pivot(row);
        move(x, column, v, pivot);
        boolean good = isUsablePivot(pivotSize);
        double sum = 0;
        for (int k = 0, count = factors.upperCount(row); k < count; k++) {
            int from = factors.indices()[factors.upperIndex(row) + k];
            divideBy(x, 2 * from, v[2 * pivot], v[2 * pivot + 1]);
            good &= passes(x, from, factors.weight[from] / factors.weight[column], limit);
            sum += size(x, from);
            move(x, from, v, factors.upperValue(row) + k);
        }
        factors.upperBound[row] = sum;
        return good && sum <= Double.MAX_VALUE;
    }

    @Override
    public boolean passes(double[] x, int at, double ratio, double limit) {
        // Pivots are chosen by size, so the true ratio of one that was just chosen can be up to √2 times the limit.
        return size(x, at) * ratio <= limit || abs(x, at) * ratio / SIZE_OVER_ABS <= limit;
    }

    @Override
    public boolean rowPasses(int row, double limit) {
        double reciprocal = 1 / factors.weight[row];
        boolean good = true;
        for (int k = 0, count = factors.upperCount(row); k < count; k++) {
            double ratio = factors.weight[factors.indices()[factors.upperIndex(row) + k]] * reciprocal;
            good &= passes(factors.values(), factors.upperValue(row) + k, ratio, limit);
        }
        return good;
    }

    @Override
    public double largestProduct(OperationList list, double[] work) {
        char[] left = list.left;
        char[] right = list.right;
        long bits = 0;
        for (int k = 0; k < left.length; k++) {
            bits = Math.max(bits, Double.doubleToRawLongBits(size(work, left[k]) * size(work, right[k])));
        }
        return Double.longBitsToDouble(bits);
    }

    @Override
    public boolean quotientsPass(OperationList list, double[] work, int firstRow, double limit) {
        double[] bounds = factors.upperBound;
        char[] dividend = list.dividend;
        char[] divisor = list.divisor;
        for (int k = 0; k < dividend.length; k++) {
            bounds[firstRow + divisor[k]] += size(work, dividend[k]);
            if (!passes(work, dividend[k], list.ratio(k), limit)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void run(OperationList list, double[] work) {
        char[] target = list.target;
        char[] left = list.left;
        char[] right = list.right;
        char[] dividend = list.dividend;
        char[] divisor = list.divisor;
        int[] levelEnds = list.levelEnds;
        for (int level = 0, u = 0, d = 0; level < levelEnds.length; level += 2) {
            for (int end = levelEnds[level]; u < end; u++) {
                int a = 2 * left[u];
                int b = 2 * right[u];
                double re = work[a] * work[b] - work[a + 1] * work[b + 1];
                double im = work[a] * work[b + 1] + work[a + 1] * work[b];
                work[2 * target[u]] -= re;
                work[2 * target[u] + 1] -= im;
            }
            for (int end = levelEnds[level + 1]; d < end; d++) {
                divideBy(work, 2 * dividend[d], work[2 * divisor[d]], work[2 * divisor[d] + 1]);
            }
        }
    }

    @Override
    public void subtractRow(double[] x, int column, int source) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        int index = factors.upperIndex(source);
        int value = 2 * factors.upperValue(source);
        double re = x[2 * column];
        double im = x[2 * column + 1];
        for (int k = 0, count = factors.upperCount(source); k < count; k++) {
            int a = value + 2 * k;
            int b = 2 * columns[index + k];
            x[b] -= re * v[a] - im * v[a + 1];
            x[b + 1] -= re * v[a + 1] + im * v[a];
        }
    }

    /** Divides the number at {@code y[at]} by c + di. A number divided by itself is exactly one. */
    static void divideBy(double[] y, int at, double c, double d) {
        double norm = c * c + d * d;
        if (norm >= LEAST_NORM && norm <= GREATEST_NORM) {
            double a = y[at];
            double b = y[at + 1];
            y[at] = (a * c + b * d) / norm;
            y[at + 1] = (b * c - a * d) / norm;
        } else {
            divideByExtreme(y, at, c, d);
        }
    }

    private static void divideByExtreme(double[] y, int at, double c, double d) {
        double scale = Math.scalb(1.0, -Math.getExponent(Math.max(Math.abs(c), Math.abs(d))));
        double a = y[at] * scale;
        double b = y[at + 1] * scale;
        double re = c * scale;
        double im = d * scale;
        y[at] = (a * re + b * im) / (re * re + im * im);
        y[at + 1] = (b * re - a * im) / (re * re + im * im);
    }
}
