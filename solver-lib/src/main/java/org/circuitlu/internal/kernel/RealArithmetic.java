package org.circuitlu.internal.kernel;

/** Row operations on real numbers. They divide, and never fuse a multiply-add, so that equal rows tend to cancel. */
final class RealArithmetic extends Arithmetic {
    RealArithmetic(Factors factors) {
        super(factors);
    }

    @Override
    public void gather(int[] addresses, int count, double[] to) {
        double[] v = factors.values();
        for (int k = 0; k < count; k++) {
            to[k] = v[addresses[k]];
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
    public void loadRow(int row, double[] x) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        for (int e = factors.entryStart[row], end = factors.entryStart[row + 1]; e < end; e++) {
            x[columns[e]] = v[factors.entryValue[e]];
        }
    }

    @Override
    public void loadRow(int row, double[] x, RowPattern pattern) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        for (int e = factors.entryStart[row], end = factors.entryStart[row + 1]; e < end; e++) {
            int column = columns[e];
            // A negative zero would stay one here, but not in a lane of a panel.
            x[column] = v[factors.entryValue[e]] + 0.0;
            pattern.touchFirst(column);
        }
    }

    @Override
    public void move(double[] x, int column, double[] to, int at) {
        to[at] = x[column];
        x[column] = 0;
    }

    @Override
    public double eliminate(double[] x, int row, int from, int to) {
        Factors f = factors;
        double[] v = f.values();
        int[] columns = f.indices();
        int lowerIndex = f.lowerIndex(row);
        int lowerValue = f.lowerValue(row);
        double terms = 0;
        for (int p = from; p < to; p++) {
            int source = columns[lowerIndex + p];
            double multiplier = x[source];
            subtractRow(x, source, source);
            x[source] = 0;
            v[lowerValue + p] = multiplier;
            terms += Math.abs(multiplier) * f.upperBound[source];
        }
        return terms;
    }

    @Override
    public void subtractRow(double[] x, int column, int source) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        double multiplier = x[column];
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
        move(x, column, v, factors.pivot(row));
        boolean good = isUsablePivot(Math.abs(pivot));
        double[] weight = factors.weight;
        double bound = limit * weight[column];
        double sum = 0;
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
        factors.upperBound[row] = sum;
        return good && sum <= Double.MAX_VALUE;
    }

    @Override
    public boolean passes(double[] x, int at, double ratio, double limit) {
        return Math.abs(x[at]) * ratio <= limit;
    }

    @Override
    public boolean rowPasses(int row, double limit) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        double[] weight = factors.weight;
        double bound = limit * weight[row];
        int index = factors.upperIndex(row);
        int value = factors.upperValue(row);
        // The sign of a difference, so that the loop has no branch.
        long signs = 0;
        for (int k = 0, count = factors.upperCount(row); k < count; k++) {
            signs |= Double.doubleToRawLongBits(bound - Math.abs(v[value + k]) * weight[columns[index + k]]);
        }
        return signs >= 0;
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
                work[target[u]] -= work[left[u]] * work[right[u]];
            }
            for (int end = levelEnds[level + 1]; d < end; d++) {
                work[dividend[d]] /= work[divisor[d]];
            }
        }
    }
}
