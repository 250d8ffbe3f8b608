package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.Variables;

/** One .npy array, read once, element by element in stored order. Pickled objects are never loaded. */
final class NumPyArray {
    /** NumPy's own bound on a header that it will read. */
    private static final int MAX_HEADER = 10_000;

    private static final int MAGIC = 8;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([a-zA-Z])(\\d{0,4})['\"]");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL, ]{0,100})\\)");
    private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern READABLE = Pattern.compile("b1|[iu][1248]|f[48]|c(8|16)|[SU][1-9]");

    private final long[] shape;
    private final long size;
    private final boolean columnMajor;
    private final char kind;
    private final int itemBytes;
    private final Scratch.Region data;
    private final BinaryNumbers numbers;
    private double imaginary;

    NumPyArray(Scratch.Region file) throws IOException {
        byte[] head = file.head(MAGIC + Integer.BYTES + MAX_HEADER);
        if (Content.of(head) != Content.NUMPY || head.length < MAGIC + Integer.BYTES) {
            throw damaged();
        }
        ByteBuffer lengths = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        boolean first = head[MAGIC - 2] == 1;
        int start = MAGIC + (first ? Short.BYTES : Integer.BYTES);
        int length = first ? lengths.getChar(MAGIC) : lengths.getInt(MAGIC);
        if (length < 0 || length > head.length - start) {
            throw damaged();
        }
        String header = new String(head, start, length, StandardCharsets.ISO_8859_1);
        Matcher type = readableType(header);
        kind = type.group(2).charAt(0);
        itemBytes = Integer.parseInt(type.group(3)) * (kind == 'U' ? 4 : 1);
        columnMajor = field(FORTRAN, header).equals("True");
        long bytes = file.length() - start - length;
        try {
            shape = Arrays.stream(field(SHAPE, header).split("[L, ]+", -1))
                    .filter(extent -> !extent.isEmpty())
                    .mapToLong(Long::parseLong)
                    .toArray();
            size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        } catch (ArithmeticException | NumberFormatException e) {
            throw Faults.ofDecoder("NumPy", e);
        }
        if (size != bytes / itemBytes) {
            throw Faults.damaged(
                    "The NumPy header promises " + size + " values, but the array has " + bytes / itemBytes + ".");
        }
        data = file.slice(start + length, bytes);
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        numbers = kind == 'c'
                ? new BinaryNumbers(data, 'f', itemBytes / 2, order)
                : new BinaryNumbers(data, kind, itemBytes, order);
    }

    int dimensions() {
        return shape.length;
    }

    long extent(int axis) {
        return shape[axis];
    }

    long size() {
        return size;
    }

    boolean isComplex() {
        return kind == 'c';
    }

    /** Where along an axis the element with this stored position lies. */
    long index(long position, int axis) {
        long rest = position;
        for (int k = 0; k < shape.length; k++) {
            rest /= (columnMajor ? k < axis : k > axis) ? shape[k] : 1;
        }
        return rest % shape[axis];
    }

    /** The next element, or its real part. */
    double next() throws IOException {
        if (isText()) {
            throw damaged();
        }
        double real = numbers.next();
        imaginary = isComplex() ? numbers.next() : 0;
        return real;
    }

    /** Of the element that {@link #next} gave last. */
    double imaginary() {
        return imaginary;
    }

    long nextInteger() throws IOException {
        if (isText() || isComplex()) {
            throw damaged();
        }
        return numbers.nextInteger();
    }

    /** A short ASCII string, in bytes or in UTF-32. */
    String text() throws IOException {
        return new String(data.head(itemBytes), StandardCharsets.ISO_8859_1).replace("\0", "");
    }

    /** Unless it is a scalar, text, or of more than two dimensions. */
    void addTo(Variables variables, String name, IntakeLimits limits) {
        if (shape.length >= 1 && shape.length <= 2 && !isText()) {
            variables.add(name, false, shape[0], shape.length == 2 ? shape[1] : 1, () -> toMatrix(limits));
        }
    }

    /** A two-dimensional array as it is, or a one-dimensional one as a column. */
    MatrixFile toMatrix(IntakeLimits limits) throws IOException {
        if (shape.length < 1 || shape.length > 2 || isText()) {
            throw Faults.unsupported(
                    "The NumPy array is not a matrix or a vector of numbers.", "Save a two-dimensional array.");
        }
        Triplets triplets = new Triplets(shape[0], shape.length == 2 ? shape[1] : 1, isComplex(), limits);
        for (long k = 0; k < size; k++) {
            triplets.addDense(index(k, 0), shape.length == 2 ? index(k, 1) : 0, next(), imaginary);
        }
        return triplets.toFile("NumPy array", List.of());
    }

    private boolean isText() {
        return kind == 'S' || kind == 'U';
    }

    private static Matcher readableType(String header) throws MatrixFormatException {
        Matcher type = TYPE.matcher(header);
        boolean simple = type.find();
        if (simple && type.group(2).equals("O")) {
            throw Faults.unsupported(
                    "The NumPy file holds pickled Python objects, which are never loaded.",
                    "Save a sparse matrix with scipy.sparse.save_npz.");
        }
        if (!simple || !READABLE.matcher(type.group(2) + type.group(3)).matches()) {
            throw Faults.unsupported(
                    "The NumPy array has " + (simple ? "the type " + type.group(2) + type.group(3) : "no plain type")
                            + ", which is not read.",
                    "Convert it with astype(float) or astype(complex).");
        }
        return type;
    }

    private static String field(Pattern pattern, String header) throws MatrixFormatException {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw damaged();
        }
        return matcher.group(1);
    }

    private static MatrixFormatException damaged() {
        return Faults.damaged("The NumPy array is damaged or cut short.");
    }
}
