package org.circuitlu.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Row operations on complex numbers, each stored as its real part and then its imaginary part. */
final class ComplexArithmetic extends Arithmetic {
    // A divisor whose squared size lies between these gives products that neither overflow nor lose digits.
    private static final double LEAST_NORM = 0x1p-400;
    private static final double GREATEST_NORM = 0x1p400;

    ComplexArithmetic(Factors factors) {
        super(factors);
    }

    @Override
    public void gather(double[] from, int offset, int[] source, double @Nullable [] scale, double[] to) {
        for (int k = 0; k < source.length; k++) {
            to[2 * k] = from[2 * (offset + source[k])] * (scale == null ? 1 : scale[k]);
            to[2 * k + 1] = from[2 * (offset + source[k]) + 1] * (scale == null ? 1 : scale[k]);
        }
    }

    @Override
    public double gatherMatrix(double[] from, int[] source, int start, int end) {
        double[] to = factors.values();
        double largest = 0;
        for (int k = start; k < end; k++) {
            double re = from[2 * source[k]];
            double im = from[2 * source[k] + 1];
            to[2 * k] = re;
            to[2 * k + 1] = im;
            double size = Math.abs(re) + Math.abs(im);
            if (!(size <= largest)) {
                if (!Double.isFinite(re) || !Double.isFinite(im)) {
                    return Double.NaN;
                }
                largest = Math.min(size, Double.MAX_VALUE);
            }
        }
        return largest;
    }

    @Override
    public void scatter(double[] from, int[] target, double @Nullable [] scale, double[] to, int offset) {
        for (int k = 0; k < target.length; k++) {
            to[2 * (offset + target[k])] = from[2 * k] * (scale == null ? 1 : scale[k]);
            to[2 * (offset + target[k]) + 1] = from[2 * k + 1] * (scale == null ? 1 : scale[k]);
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
    public double product(double[] a, int i, double[] b, int j, int part) {
        return part == 0
                ? a[2 * i] * b[2 * j] - a[2 * i + 1] * b[2 * j + 1]
                : a[2 * i] * b[2 * j + 1] + a[2 * i + 1] * b[2 * j];
    }

    @Override
    public void loadRow(int row, double[] x) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        for (int e = factors.entryStart[row]; e < factors.entryStart[row + 1]; e++) {
            x[2 * columns[e]] = v[2 * e];
            x[2 * columns[e] + 1] = v[2 * e + 1];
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
    public void store(double[] x, int column, int address) {
        double[] v = factors.values();
        v[2 * address] = x[2 * column];
        v[2 * address + 1] = x[2 * column + 1];
        x[2 * column] = 0;
        x[2 * column + 1] = 0;
    }

    @Override
    public double eliminate(double[] x, int row, int from, int to) {
        double largest = 0;
        for (int p = from; p < to; p++) {
            int source = factors.indices()[factors.lowerIndex(row) + p];
            largest = Math.max(largest, size(x, source) * factors.upperSum[source]);
            subtractRow(x, source, source);
            store(x, source, factors.lowerValue(row) + p);
        }
        return largest;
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
        store(x, column, pivot);
        boolean good = isUsablePivot(pivotSize);
        double sum = 1;
        for (int k = 0, count = factors.upperCount(row); k < count; k++) {
            int from = factors.indices()[factors.upperIndex(row) + k];
            good &= size(x, from) * (factors.weight[from] / factors.weight[column]) <= limit * pivotSize;
            divideBy(x, 2 * from, v[2 * pivot], v[2 * pivot + 1]);
            sum += size(x, from);
            store(x, from, factors.upperValue(row) + k);
        }
        factors.upperSum[row] = sum;
        return good && sum <= Double.MAX_VALUE;
    }

    @Override
    public double run(OperationList list, double[] work, double limit) {
        char[] target = list.target;
        char[] left = list.left;
        char[] right = list.right;
        char[] dividend = list.dividend;
        char[] divisor = list.divisor;
        char[] weightRatio = list.weightRatio;
        int[] levelEnds = list.levelEnds;
        int sums = list.sums;
        double largest = 0;
        for (int level = 0, u = 0, d = 0; level < levelEnds.length; level += 2) {
            for (int end = levelEnds[level]; u < end; u++) {
                int a = 2 * left[u];
                int b = 2 * right[u];
                double re = work[a] * work[b] - work[a + 1] * work[b + 1];
                double im = work[a] * work[b + 1] + work[a + 1] * work[b];
                work[2 * target[u]] -= re;
                work[2 * target[u] + 1] -= im;
                if (Math.abs(re) + Math.abs(im) > largest) {
                    largest = Math.abs(re) + Math.abs(im);
                }
            }
            for (int end = levelEnds[level + 1]; d < end; d++) {
                int at = dividend[d];
                int pivot = divisor[d];
                if (!(size(work, at) * OperationList.ratio(weightRatio[d]) <= limit * size(work, pivot))) {
                    return Double.NaN;
                }
                divideBy(work, 2 * at, work[2 * pivot], work[2 * pivot + 1]);
                work[sums + pivot] += size(work, at);
            }
        }
        return largest;
    }

    /** x −= x[column] × U's row {@code source}. */
    private void subtractRow(double[] x, int column, int source) {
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
    private static void divideBy(double[] y, int at, double c, double d) {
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

    @Override
    public void subtractDot(double[] y, int target, int index, int value, int count) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        double re = 0;
        double im = 0;
        for (int k = 0; k < count; k++) {
            int a = 2 * (value + k);
            int b = 2 * columns[index + k];
            re += v[a] * y[b] - v[a + 1] * y[b + 1];
            im += v[a] * y[b + 1] + v[a + 1] * y[b];
        }
        y[2 * target] -= re;
        y[2 * target + 1] -= im;
    }

    @Override
    public void subtractMultiple(double[] y, int source, int index, int value, int count) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        double re = y[2 * source];
        double im = y[2 * source + 1];
        for (int k = 0; k < count; k++) {
            int a = 2 * (value + k);
            int b = 2 * columns[index + k];
            y[b] -= re * v[a] - im * v[a + 1];
            y[b + 1] -= re * v[a + 1] + im * v[a];
        }
    }

    /** Smith's division, which never squares the divisor and so does not overflow before the quotient does. */
    @Override
    public void divide(double[] y, int target, int address) {
        double a = y[2 * target];
        double b = y[2 * target + 1];
        double c = factors.values()[2 * address];
        double d = factors.values()[2 * address + 1];
        if (Math.abs(c) >= Math.abs(d)) {
            double ratio = d / c;
            double divisor = c + d * ratio;
            y[2 * target] = (a + b * ratio) / divisor;
            y[2 * target + 1] = (b - a * ratio) / divisor;
        } else {
            double ratio = c / d;
            double divisor = c * ratio + d;
            y[2 * target] = (a * ratio + b) / divisor;
            y[2 * target + 1] = (b * ratio - a) / divisor;
        }
    }
}
