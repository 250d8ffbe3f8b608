package org.circuitlu.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Row operations on real numbers. They divide, and never fuse a multiply-add, so that equal rows tend to cancel. */
final class RealArithmetic extends Arithmetic {
    RealArithmetic(Factors factors) {
        super(factors);
    }

    @Override
    public void gather(double[] from, int offset, int[] source, double @Nullable [] scale, double[] to) {
        for (int k = 0; k < source.length; k++) {
            to[k] = from[offset + source[k]] * (scale == null ? 1 : scale[k]);
        }
    }

    @Override
    public double gatherMatrix(double[] from, int[] source, int start, int end) {
        double[] to = factors.values();
        double largest = 0;
        for (int k = start; k < end; k++) {
            double value = from[source[k]];
            to[k] = value;
            if (!(Math.abs(value) <= largest)) {
                if (!Double.isFinite(value)) {
                    return Double.NaN;
                }
                largest = Math.abs(value);
            }
        }
        return largest;
    }

    @Override
    public void scatter(double[] from, int[] target, double @Nullable [] scale, double[] to, int offset) {
        for (int k = 0; k < target.length; k++) {
            to[offset + target[k]] = from[k] * (scale == null ? 1 : scale[k]);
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
    public double eliminate(double[] x, int row, int from, int to) {
        Factors f = factors;
        double[] v = f.values();
        int[] columns = f.indices();
        int lowerIndex = f.lowerIndex(row);
        int lowerValue = f.lowerValue(row);
        double largest = 0;
        for (int p = from; p < to; p++) {
            int source = columns[lowerIndex + p];
            double multiplier = x[source];
            x[source] = 0;
            v[lowerValue + p] = multiplier;
            largest = Math.max(largest, Math.abs(multiplier) * f.upperSum[source]);
            int index = f.upperIndex(source);
            int value = f.upperValue(source);
            for (int k = 0, count = f.upperCount(source); k < count; k++) {
                x[columns[index + k]] -= multiplier * v[value + k];
            }
        }
        return largest;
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
        double[] weight = factors.weight;
        double bound = limit * weight[column];
        double sum = 1;
        int index = factors.upperIndex(row);
        int value = factors.upperValue(row);
        for (int k = 0, count = factors.upperCount(row); k < count; k++) {
            int from = columns[index + k];
            double quotient = x[from] / pivot;
            x[from] = 0;
            v[value + k] = quotient;
            sum += Math.abs(quotient);
            if (!(Math.abs(quotient) * weight[from] <= bound)) {
                good = false;
            }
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
                double product = work[left[u]] * work[right[u]];
                work[target[u]] -= product;
                if (Math.abs(product) > largest) {
                    largest = Math.abs(product);
                }
            }
            for (int end = levelEnds[level + 1]; d < end; d++) {
                double quotient = work[dividend[d]] / work[divisor[d]];
                work[dividend[d]] = quotient;
                work[sums + divisor[d]] += Math.abs(quotient);
                if (!(Math.abs(quotient) * OperationList.ratio(weightRatio[d]) <= limit)) {
                    return Double.NaN;
                }
            }
        }
        return largest;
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
