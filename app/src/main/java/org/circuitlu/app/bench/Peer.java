package org.circuitlu.app.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.circuitlu.matrix.SparseMatrix;

/** Another solver, in a process of its own that times itself on request. src/bench/klu-peer.c gives the protocol. */
final class Peer implements AutoCloseable {
    private final Process process;
    private final OutputStream commands;
    private final BufferedReader answers;

    Peer(Path program) throws IOException {
        process = new ProcessBuilder(program.toAbsolutePath().toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        commands = process.getOutputStream();
        answers = process.inputReader(StandardCharsets.US_ASCII);
    }

    /** Hands over a real matrix, by columns, and returns what the peer's factorization of it came to. */
    Result.Factorization load(Workload work) throws IOException {
        SparseMatrix a = work.matrix;
        SparseMatrix transposed = a.transposed();
        SparseMatrix sorted = transposed.canonical();
        int[] indices = new int[sorted.entries()];
        Arrays.setAll(indices, sorted::column);
        send("load " + a.rows() + " " + indices.length);
        write(sorted.rowStart());
        write(indices);
        write(transposed.withValues(work.values).canonical().values());
        write(transposed.withValues(work.changedValues).canonical().values());
        write(work.b);
        String[] words = answer().split(" ", -1);
        return new Result.Factorization(
                Long.parseLong(words[0]), Long.parseLong(words[1]), Double.parseDouble(words[2]));
    }

    /** Hands over complex values for the pattern that was loaded. */
    void loadComplex(Workload work) throws IOException {
        SparseMatrix transposed = work.matrix.transposed();
        send("complex");
        write(transposed.withComplexValues(work.values).canonical().values());
        write(transposed.withComplexValues(work.changedValues).canonical().values());
        write(work.b);
        answer();
    }

    /** The bytes of the real analysis and factors, by the peer's own count. */
    long memory() throws IOException {
        send("memory");
        return Long.parseLong(answer());
    }

    /** The mean nanoseconds of {@code count} calls. */
    double time(String call, int count) throws IOException {
        send("time " + call + " " + count);
        return Double.parseDouble(answer());
    }

    @Override
    public void close() {
        process.destroy();
    }

    private void send(String command) throws IOException {
        commands.write((command + "\n").getBytes(StandardCharsets.US_ASCII));
    }

    private void write(int[] numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * numbers.length).order(ByteOrder.nativeOrder());
        bytes.asIntBuffer().put(numbers);
        commands.write(bytes.array());
    }

    private void write(double[] numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length).order(ByteOrder.nativeOrder());
        bytes.asDoubleBuffer().put(numbers);
        commands.write(bytes.array());
    }

    private String answer() throws IOException {
        commands.flush();
        String line = answers.readLine();
        if (line == null || line.startsWith("error")) {
            throw new IOException("The peer failed: " + (line == null ? "it ended without an answer." : line));
        }
        return line;
    }
}
