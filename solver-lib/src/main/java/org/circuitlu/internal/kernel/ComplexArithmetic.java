package org.circuitlu.internal.kernel;

/** Row operations on complex numbers, each stored as its real part and then its imaginary part. */
final class ComplexArithmetic extends Arithmetic {
    ComplexArithmetic(Factors factors) {
        super(factors);
    }

    @Override
    public void gather(double[] from, int offset, int[] source, double[] scale, double[] to) {
        for (int k = 0; k < source.length; k++) {
            to[2 * k] = from[2 * (offset + source[k])] * scale[k];
            to[2 * k + 1] = from[2 * (offset + source[k]) + 1] * scale[k];
        }
    }

    @Override
    public boolean gatherMatrix(double[] from, int[] source, double[] scale, int start, int end) {
        double[] to = factors.values();
        boolean finite = true;
        for (int k = start; k < end; k++) {
            to[2 * k] = from[2 * source[k]] * scale[k];
            to[2 * k + 1] = from[2 * source[k] + 1] * scale[k];
            finite &= Double.isFinite(to[2 * k]) && Double.isFinite(to[2 * k + 1]);
        }
        return finite;
    }

    @Override
    public void scatter(double[] from, int[] target, double[] scale, double[] to, int offset) {
        for (int k = 0; k < target.length; k++) {
            to[2 * (offset + target[k])] = from[2 * k] * scale[k];
            to[2 * (offset + target[k]) + 1] = from[2 * k + 1] * scale[k];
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
    public void eliminate(double[] x, int source, int address) {
        subtractMultiple(x, source, factors.upperIndex(source), factors.upperValue(source), factors.upperCount(source));
        store(x, source, address);
    }

    @Override
    public void eliminate(double[] x, int column, int source, RowPattern pattern) {
        int index = factors.upperIndex(source);
        int count = factors.upperCount(source);
        for (int k = 0; k < count; k++) {
            pattern.touch(factors.indices()[index + k]);
        }
        subtractMultiple(x, column, index, factors.upperValue(source), count);
    }

    @Override
    public boolean finishRow(int row, double[] x, int column, double limit) {
        double pivotSize = size(x, column);
        int pivot = factors.pivot(row);
        store(x, column, pivot);
        boolean good = isUsablePivot(pivotSize);
        for (int k = 0; k < factors.upperCount(row); k++) {
            int from = factors.indices()[factors.upperIndex(row) + k];
            good &= size(x, from) / pivotSize <= limit;
            divide(x, from, pivot);
            store(x, from, factors.upperValue(row) + k);
        }
        return good;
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
