package org.circuitlu.web.engine.simulate;

import io.swagger.v3.oas.annotations.media.Schema;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.circuitlu.web.engine.files.DurableFiles;
import org.jspecify.annotations.Nullable;

/**
 * A simulation's stored voltages and currents. The file has a header of six ints, then the times and each waveform as
 * runs of doubles, then the operating point, then the names. A sweep has a file of its own, with its first variable for the time.
 */
public final class SignalFile {
    private static final int FORMAT_VERSION = 1;
    private static final int HEADER_BYTES = 6 * Integer.BYTES;

    /** A voltage or a current. */
    public record Signal(
            int index,
            String name,

            @Schema(description = "Null if none was found") @Nullable
            Double operatingPoint,

            @Schema(description = "Whether .print asks for it; without .print, every node is")
            boolean output,

            @Schema(description = "A long transient of a large circuit keeps only the first")
            boolean hasWaveform) {}

    private final Path file;
    private final int points;
    private final List<Signal> signals = new ArrayList<>();

    public SignalFile(Path file) throws IOException {
        this.file = file;
        try (DataInputStream in = open(file, FORMAT_VERSION)) {
            int count = in.readInt();
            int outputs = in.readInt();
            int waveforms = in.readInt();
            points = in.readInt();
            int solved = in.readInt();
            // The file may be an imported one, so nothing is allocated for numbers that it has no room for.
            if ((count | waveforms | points | solved) < 0
                    || (1L + waveforms) * points + solved > (Files.size(file) - HEADER_BYTES) / Double.BYTES) {
                throw new IOException(file + " is damaged.");
            }
            in.skipNBytes((1L + waveforms) * points * Double.BYTES);
            double[] operatingPoint = readDoubles(in, solved);
            for (int k = 0; k < count; k++) {
                String name = new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
                signals.add(new Signal(
                        k, name, k < solved ? operatingPoint[k] : null, k < outputs, k < waveforms && points > 0));
            }
        }
    }

    static void write(Path file, Recorder.Traces recorded) throws IOException {
        DurableFiles.write(file, stream -> {
            DataOutputStream out = new DataOutputStream(stream);
            out.writeInt(FORMAT_VERSION);
            out.writeInt(recorded.names.size());
            out.writeInt(recorded.outputs);
            out.writeInt(recorded.waveforms.length);
            out.writeInt(recorded.points);
            out.writeInt(recorded.operatingPoint.length);
            writeDoubles(out, recorded.positions, recorded.points);
            for (double[] waveform : recorded.waveforms) {
                writeDoubles(out, waveform, recorded.points);
            }
            writeDoubles(out, recorded.operatingPoint, recorded.operatingPoint.length);
            for (String signal : recorded.names) {
                byte[] name = signal.getBytes(StandardCharsets.UTF_8);
                out.writeInt(name.length);
                out.write(name);
            }
        });
    }

    /** Opens a stored file past the format version that it must start with. */
    static DataInputStream open(Path file, int version) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16));
        if (Files.size(file) < Integer.BYTES || in.readInt() != version) {
            in.close();
            throw new IOException(file + " is damaged, or from a later release.");
        }
        return in;
    }

    public List<Signal> signals() {
        return signals;
    }

    public double[] times() throws IOException {
        return run(0);
    }

    public double[] waveform(Signal signal) throws IOException {
        return run(1L + signal.index);
    }

    /** Writes the outputs that are stored: their waveforms, or without any their operating point. */
    public void writeCsv(Writer out, String variable, List<String> standIns) throws IOException {
        boolean timed = points > 0;
        List<Signal> columns = signals.stream()
                .filter(signal -> signal.output && (timed ? signal.hasWaveform : signal.operatingPoint != null))
                .toList();
        double[][] values = new double[columns.size()][];
        for (Signal signal : columns) {
            Double steady = signal.operatingPoint;
            values[signal.index] = timed || steady == null ? waveform(signal) : new double[] {steady};
        }
        ResultCsv csv =
                new ResultCsv(out, columns.stream().map(Signal::name).toList(), timed ? variable : "", standIns);
        double[] times = timed ? times() : new double[1];
        for (int point = 0; point < times.length; point++) {
            int row = point;
            csv.row(times[row], column -> values[column][row]);
        }
    }

    private double[] run(long number) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(HEADER_BYTES + number * points * Double.BYTES);
            return readDoubles(in, points);
        }
    }

    private static double[] readDoubles(InputStream in, int count) throws IOException {
        double[] values = new double[count];
        ByteBuffer.wrap(in.readNBytes(count * Double.BYTES)).asDoubleBuffer().get(values);
        return values;
    }

    private static void writeDoubles(DataOutputStream out, double[] values, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES);
        bytes.asDoubleBuffer().put(values, 0, count);
        out.write(bytes.array());
    }
}
