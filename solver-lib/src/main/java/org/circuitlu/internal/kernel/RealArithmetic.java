package org.circuitlu.internal.kernel;

/** Row operations on real numbers. They divide, and never fuse a multiply-add, so that equal rows tend to cancel. */
final class RealArithmetic extends Arithmetic {
    RealArithmetic(Factors factors) {
        super(factors);
    }

    @Override
    public void gather(double[] from, int offset, int[] source, double[] scale, double[] to) {
        for (int k = 0; k < source.length; k++) {
            to[k] = from[offset + source[k]] * scale[k];
        }
    }

    @Override
    public boolean gatherMatrix(double[] from, int[] source, double[] scale, int start, int end) {
        double[] to = factors.values();
        boolean finite = true;
        for (int k = start; k < end; k++) {
            double value = from[source[k]] * scale[k];
            to[k] = value;
            if (!(Math.abs(value) <= Double.MAX_VALUE)) {
                finite = false;
            }
        }
        return finite;
    }

    @Override
    public void scatter(double[] from, int[] target, double[] scale, double[] to, int offset) {
        for (int k = 0; k < target.length; k++) {
            to[offset + target[k]] = from[k] * scale[k];
        }
    }

    @Override
    public double abs(double[] x, int at) {
        return Math.abs(x[at]);
    }

    @Override
    public double size(double[] x, int at) {
        return Math.abs(x[at]);
    }

    @Override
    public double product(double[] a, int i, double[] b, int j, int part) {
        return a[i] * b[j];
    }

    @Override
    public void loadRow(int row, double[] x) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        for (int e = factors.entryStart[row], end = factors.entryStart[row + 1]; e < end; e++) {
            x[columns[e]] = v[e];
        }
    }

    @Override
    public void loadRow(int row, double[] x, RowPattern pattern) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        for (int e = factors.entryStart[row], end = factors.entryStart[row + 1]; e < end; e++) {
            int column = columns[e];
            x[column] = v[e];
            pattern.touchFirst(column);
        }
    }

    @Override
    public void store(double[] x, int column, int address) {
        factors.values()[address] = x[column];
        x[column] = 0;
    }

    @Override
    public void eliminate(double[] x, int source, int address) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        double multiplier = x[source];
        store(x, source, address);
        int index = factors.upperIndex(source);
        int value = factors.upperValue(source);
        for (int k = 0, count = factors.upperCount(source); k < count; k++) {
            x[columns[index + k]] -= multiplier * v[value + k];
        }
    }

    @Override
    public void eliminate(double[] x, int column, int source, RowPattern pattern) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        double multiplier = x[column];
        int index = factors.upperIndex(source);
        int value = factors.upperValue(source);
        for (int k = 0, count = factors.upperCount(source); k < count; k++) {
            int target = columns[index + k];
            pattern.touch(target);
            x[target] -= multiplier * v[value + k];
        }
    }

    @Override
    public boolean finishRow(int row, double[] x, int column, double limit) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        double pivot = x[column];
        store(x, column, factors.pivot(row));
        boolean good = isUsablePivot(Math.abs(pivot));
        int index = factors.upperIndex(row);
        int value = factors.upperValue(row);
        for (int k = 0, count = factors.upperCount(row); k < count; k++) {
            int from = columns[index + k];
            double quotient = x[from] / pivot;
            x[from] = 0;
            v[value + k] = quotient;
            if (!(Math.abs(quotient) <= limit)) {
                good = false;
            }
        }
        return good;
    }

    @Override
    public void subtractDot(double[] y, int target, int index, int value, int count) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        // Four sums, or each addition would wait for the one before.
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = 0;
        for (; k < count - 3; k += 4) {
            s0 += v[value + k] * y[columns[index + k]];
            s1 += v[value + k + 1] * y[columns[index + k + 1]];
            s2 += v[value + k + 2] * y[columns[index + k + 2]];
            s3 += v[value + k + 3] * y[columns[index + k + 3]];
        }
        if (k < count - 1) {
            s0 += v[value + k] * y[columns[index + k]];
            s1 += v[value + k + 1] * y[columns[index + k + 1]];
            k += 2;
        }
        if (k < count) {
            s2 += v[value + k] * y[columns[index + k]];
        }
        y[target] -= (s0 + s1) + (s2 + s3);
    }

    @Override
    public void subtractMultiple(double[] y, int source, int index, int value, int count) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        double multiplier = y[source];
        for (int k = 0; k < count; k++) {
            y[columns[index + k]] -= multiplier * v[value + k];
        }
    }

    @Override
    public void divide(double[] y, int target, int address) {
        y[target] /= factors.values()[address];
    }
}
