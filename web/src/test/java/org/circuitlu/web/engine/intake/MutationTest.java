package org.circuitlu.web.engine.intake;

import static org.circuitlu.web.engine.intake.Samples.MATRIX;
import static org.circuitlu.web.engine.intake.Samples.SIDE;
import static org.circuitlu.web.engine.intake.Samples.bytes;
import static org.circuitlu.web.engine.intake.Samples.members;
import static org.circuitlu.web.engine.intake.Samples.npy;
import static org.circuitlu.web.engine.intake.Samples.scipy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Damaged input gives a sound result or a clear refusal, in bounded memory and time. -Dmutations sets the count. */
@Timeout(value = 900, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest {
    private static final int CASES = Integer.getInteger("mutations", 500);
    private static final Intake INTAKE = new Intake(new IntakeLimits(1 << 20, 4, 100_000, 100_000));
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** All that one case may allocate; an xz header alone may ask for a dictionary of up to 100 MB. */
    private static final long MAX_BYTES = 110L << 20;

    /** Processor time, so that a busy machine does not count; a case takes about a thousandth of this. */
    private static final long MAX_NANOS = 2_000_000_000L;

    private static final String MARKET = "%%MatrixMarket matrix ";

    @Test
    void matrixMarket() throws IOException {
        mutate(texts(
                MATRIX,
                MARKET + "coordinate complex hermitian|% note|3 3 3|1 1 2 0|3 1 1.5e-3 -2|2 3 1D0 .5|",
                MARKET + "coordinate pattern symmetric|3 3 2|2 1|3 3|",
                MARKET + "array real skew-symmetric|3 3|1|0|-2.5|"));
    }

    @Test
    void boeing() throws IOException {
        String data = " 1 3 4| 1 2 2| 4.500E+00-2.500E-01 3.000E+02|";
        mutate(texts(
                "T|4 1 1 1 1|RUA 2 2 3 0|(3I2) (3I2) (3E10.3) (1P,2D9.2)|FGX 1 0|" + data + " 1.00D+00-2.00D+00|",
                "T|4 1 1 1 3|RSA 2 2 3 0|(3I2) (3I2) (3E10.3) (2F4.1)|M 2 2|" + data + " 1 2 3| 2 1| 7.0 8.0|",
                "T|3 1 1 1|cha 2 2 1 0|(3I1)(3I1)(2E8.1)|122|2| 3.0E+00 4.0E 00|"));
    }

    @Test
    void sparseDumps() throws IOException {
        mutate(texts(
                "Title|2\tcomplex|1\t1\t4\t1|2\t2\t3\t0|0\t0\t0\t0|1\t2|3\t4|",
                "Starting new matrix.|T|2|1 1 4|7 7 3|0 0 0.0|Beginning source vector.|1|2|U|1 real|1 1 1|0 0 0"));
    }

    @Test
    void tables() throws IOException {
        mutate(texts(
                "2 2 3|1 1 4|2 1 -1.5|2 2 3|",
                "Title;;|row;col;value|1;1;1.500,25|2;1;-0,5|2;2;3|",
                ",i,j,re,im|0,0,0,\"1\",2|1,1,1,3,4|",
                "# col row v|(1, 1)\t(1+2j)|(2, 2)\t(3-4j)|",
                "4,-1,0|0,4,0|0,0,4|",
                "2 1|5|6|",
                ",0,1,2,3|0,1,2,3,4|1,0,2,0,0|2,0,0,3,0|3,0,0,0,4|"));
    }

    @Test
    void labelledAndAugmentedTables() throws IOException {
        mutate(texts(
                ",in,out|out,(4+1j),0.002j|in,0j,3|",
                ",node,1,2|0,1,4.0,-1.0|1,2,0.0,3.0|",
                "x,y,b|4,-1,7|0,3,8|",
                "row,col,value|in,in,4|in,out,-1|out,out,3|",
                "0,1,2|0,0,4.0|0,1,-1.0|1,1,3.0|",
                "3 3 3 -1|1 1 4 0|2 1 1 2|3 3 5 0|"));
    }

    @Test
    void octave() throws IOException {
        String b = "# name: b|# type: matrix|# rows: 2|# columns: 1| 7| 8|";
        mutate(texts(
                "# name: A|# type: sparse complex matrix|# nnz: 2|# rows: 2|# columns: 2|1 1 (4,1)|2 2 (3,0)|" + b,
                "# name: S|# type: scalar struct|# ndims: 2| 1 1|# length: 2|# name: A|# type: int8 matrix|# ndims: 2| 2 2| 1| 2| 3| 4|"
                        + b,
                "# name: P|# type: permutation matrix|# size: 2|# orient: c|2|1|# name: b|# type: range|1 2 1|",
                "# name: c|# type: cell|# name: <cell-element>|# type: diagonal matrix|# rows: 2|# columns: 2|1|2|",
                "# name: T|# type: matrix|# rows: 2|# columns: 3| 1 1 4.5| 2 2 3|"));
    }

    @Test
    void printouts() throws IOException {
        mutate(texts(
                "Mat Object: 1 MPI process|  type: seqsbaij|row 0: (0, 4.)  (1, 1. - 2. i)|row 1: (1, 3.)|",
                "Mat Object: A 1 MPI process|4 1|0 3|Vec Object: b 1 MPI process|Process [0]|7.|8.|",
                "array([[4.+1.j, 0. +0.j],|  [1.-2.j,|  3.+0.j]], dtype=complex64)|",
                "A = [4 1; 0 3]|b = [7|8]|",
                "sparse([1, 2], [1, 2], [4.0, 3.0], 2, 2)|",
                "2x2 Matrix{ComplexF64}:| 4.0 + 1.0im 0.0+0.0im| 1.0-2.0im 3.0+0.0im|",
                "Sparse (rows = 2, cols = 2, nnz = 2)|  (1, 1) -> 4 + 1i|  (2, 2) -> 3 - 1i|"));
    }

    @Test
    void workbooks() throws IOException {
        mutateMembers(List.of(WorkbookTest.parts(WorkbookTest.ROWS)));
    }

    @Test
    void vectors() throws IOException {
        List<byte[]> seeds = texts(
                SIDE,
                "%%MatrixMarket vector coordinate complex general|2 1|2 1 -1|",
                "1,05|-2,5|",
                "2 1|7|8|",
                "node,re,im|in,1,2|out,3,4|",
                "1+2i 3-4i",
                ",node,value|0,2,7|1,1,8|",
                "row,col,value|2,1,7|",
                "0|7.0|8.0|",
                "0,1|7.0,8.0|",
                "2-element SparseVector{Int} with 1 stored entry:|  [2]  =  7|",
                "[7. 8.]");
        run(
                random -> Mutator.mutate(pick(seeds, random), random),
                file -> check(
                        INTAKE.readRightHandSides(new ByteArrayInputStream(file), "b", 2, "")
                                .vectors(),
                        2));
    }

    @Test
    void matlab() throws IOException {
        MatFiles mat = MatFiles.LITTLE;
        MatFiles big = new MatFiles(ByteOrder.BIG_ENDIAN);
        byte[] complex = mat.sparse("Y", 0x800, new int[] {1}, new int[] {0, 1, 1}, mat.doubles(1), mat.doubles(2));
        mutate(List.of(
                mat.file(mat.problem()),
                mat.file(mat.compressed(mat.problem())),
                mat.file(complex),
                big.file(big.dense("A", 2, 2, 1, 2, 3, 4), big.dense("b", 1, 2, 7, 8))));
    }

    @Test
    void scipyAndNumPy() throws IOException {
        byte[] pair = npy("<i4", "2,", 0, 1);
        byte[] starts = npy("<i4", "3,", 0, 1, 2);
        byte[] square = npy("<f8", "2, 2", 1, 2, 3, 4);
        byte[] complex = npy("<c16", "2,", 1, 2, 3, 4);
        byte[] blocks = npy("<f4", "2, 1, 1", 1, 2);
        List<Map<String, byte[]>> seeds = List.of(
                Samples.csr(),
                scipy("coo", "row.npy", pair, "col.npy", pair, "data.npy", complex),
                scipy("coo", "coords.npy", npy("<i4", "2, 2F", 0, 0, 1, 1), "data.npy", complex),
                scipy("bsr", "indptr.npy", starts, "indices.npy", pair, "data.npy", blocks),
                scipy("dia", "offsets.npy", pair, "data.npy", square),
                members("A.npy", square, "b.npy", complex, "C.npy", square, "n.npy", npy("<i4", "", 2)));
        mutateMembers(seeds);
    }

    /** The members are damaged before they are zipped, or the checksum would stop every case. */
    private static void mutateMembers(List<Map<String, byte[]>> seeds) throws IOException {
        run(
                random -> {
                    Map<String, byte[]> parts = new LinkedHashMap<>(pick(seeds, random));
                    String part = pick(new ArrayList<>(parts.keySet()), random);
                    parts.put(part, Mutator.mutate(parts.get(part), random));
                    return Samples.zip(parts);
                },
                MutationTest::readMatrix);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zip", "tar"})
    void packing(String method) throws IOException {
        Map<String, byte[]> members = members("a/a.mtx", MATRIX, "a/a_b.mtx", SIDE, "a/" + "n".repeat(120) + ".md", "");
        byte[] packed = switch (method) {
            case "zip" -> Samples.zip(members);
            case "tar" -> Samples.tar(members);
            case "xz", "bzip2" -> withSmallWindow(method);
            default -> Samples.compress(method, bytes(MATRIX));
        };
        readMatrix(packed);
        // Checksums may well stop every case.
        assertTrue(countRefusals(random -> Mutator.mutate(packed, random), MutationTest::readMatrix) > 0);
    }

    /** Allocating the usual megabytes of window would be most of each case's time. */
    private static byte[] withSmallWindow(String method) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = method.equals("xz")
                ? new XZOutputStream(bytes, new LZMA2Options(0))
                : new BZip2CompressorOutputStream(bytes, 1)) {
            out.write(bytes(MATRIX));
        }
        return bytes.toByteArray();
    }

    private static void mutate(List<byte[]> seeds) throws IOException {
        for (byte[] seed : seeds) {
            readMatrix(seed);
        }
        run(random -> Mutator.mutate(pick(seeds, random), random), MutationTest::readMatrix);
    }

    private static void run(Maker maker, Reader reader) throws IOException {
        int refused = countRefusals(maker, reader);
        assertTrue(refused > 0 && refused < CASES, "Both outcomes must occur, or the cases test little.");
    }

    private static int countRefusals(Maker maker, Reader reader) throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int k = 0; k < CASES; k++) {
            byte[] file = maker.make(random);
            long bytesBefore = THREADS.getCurrentThreadAllocatedBytes();
            long nanosBefore = THREADS.getCurrentThreadCpuTime();
            try {
                refused += isRefused(file, reader) ? 1 : 0;
                assertTrue(THREADS.getCurrentThreadAllocatedBytes() - bytesBefore < MAX_BYTES, "memory");
                assertTrue(k == 0 || THREADS.getCurrentThreadCpuTime() - nanosBefore < MAX_NANOS, "time");
            } catch (IOException | RuntimeException | AssertionError e) {
                throw new AssertionError("Case " + k + ": " + HexFormat.of().formatHex(file), e);
            }
        }
        return refused;
    }

    private static boolean isRefused(byte[] file, Reader reader) throws IOException {
        try {
            reader.read(file);
            return false;
        } catch (MatrixFormatException e) {
            assertTrue(e.problem().endsWith(".") && e.advice().endsWith("."), e::getMessage);
            assertTrue(e.getMessage().chars().noneMatch(Character::isISOControl), e::getMessage);
            // Running out of memory is reported politely, but no small file may cause it.
            assertFalse(e.problem().contains("heap"), e::getMessage);
            return true;
        }
    }

    private static void readMatrix(byte[] bytes) throws IOException {
        MatrixFile file = INTAKE.readMatrix(new ByteArrayInputStream(bytes), "a");
        SparseMatrix matrix = file.matrix();
        assertSame(matrix, matrix.canonical());
        assertTrue(!matrix.hasValues() || Arrays.stream(matrix.values()).allMatch(Double::isFinite));
        check(file.rightHandSides(), matrix.rows());
    }

    private static void check(Vectors vectors, int length) {
        assertEquals(length, vectors.length());
        assertTrue(vectors.count() == 0 || Arrays.stream(vectors.get(0)).allMatch(Double::isFinite));
    }

    private static List<byte[]> texts(String... texts) {
        return Stream.of(texts).map(text -> bytes(text.replace('|', '\n'))).toList();
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private interface Maker {
        byte[] make(Random random) throws IOException;
    }

    private interface Reader {
        void read(byte[] file) throws IOException;
    }
}
