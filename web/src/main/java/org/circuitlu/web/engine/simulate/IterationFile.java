package org.circuitlu.web.engine.simulate;

import io.swagger.v3.oas.annotations.media.Schema;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.circuitlu.circuit.NewtonIteration;
import org.circuitlu.web.engine.EnumNames;
import org.circuitlu.web.engine.files.DurableFiles;

/** A simulation's stored Newton iterations. */
public final class IterationFile {
    private static final int FORMAT_VERSION = 1;

    /** One iteration, or a run of them taken together. JSON writes an infinity as the string "Infinity". */
    public record IterationSpan(
            @Schema(description = "Of the first, from 1") long number,
            int count,
            @Schema(description = "Of the first") String stage,

            @Schema(description = "Of the first: a conductance, a share of the sources, or a time")
            double level,

            @Schema(description = "The most that a voltage moved")
            double largestChange,

            @Schema(description = "The mean") double factorSeconds,
            @Schema(description = "The mean") double solveSeconds,
            int repivots,
            long rowsRecomputed,
            @Schema(description = "The largest") double backwardError) {

        private IterationSpan plus(IterationSpan next) {
            int both = count + next.count;
            return new IterationSpan(
                    number,
                    both,
                    stage,
                    level,
                    Math.max(largestChange, next.largestChange),
                    (count * factorSeconds + next.count * next.factorSeconds) / both,
                    (count * solveSeconds + next.count * next.solveSeconds) / both,
                    repivots + next.repivots,
                    rowsRecomputed + next.rowsRecomputed,
                    Math.max(backwardError, next.backwardError));
        }
    }

    private IterationFile() {}

    public static void write(Path file, List<NewtonIteration> iterations) throws IOException {
        DurableFiles.write(file, stream -> {
            DataOutputStream out = new DataOutputStream(stream);
            out.writeInt(FORMAT_VERSION);
            out.writeInt(iterations.size());
            for (NewtonIteration iteration : iterations) {
                out.writeUTF(EnumNames.of(iteration.stage()));
                out.writeDouble(iteration.level());
                out.writeDouble(iteration.largestChange());
                out.writeLong(iteration.factorNanos());
                out.writeLong(iteration.solveNanos());
                out.writeBoolean(iteration.repivoted());
                out.writeInt(iteration.rowsRecomputed());
                out.writeDouble(iteration.backwardError());
            }
        });
    }

    public static List<IterationSpan> read(Path file) throws IOException {
        try (DataInputStream in = SignalFile.open(file, FORMAT_VERSION)) {
            int count = in.readInt();
            List<IterationSpan> iterations = new ArrayList<>();
            for (int number = 1; number <= count; number++) {
                iterations.add(new IterationSpan(
                        number,
                        1,
                        in.readUTF().intern(),
                        in.readDouble(),
                        in.readDouble(),
                        in.readLong() / 1e9,
                        in.readLong() / 1e9,
                        in.readBoolean() ? 1 : 0,
                        in.readInt(),
                        in.readDouble()));
            }
            return iterations;
        }
    }

    /** Joins neighbours into runs of equal length, so that there are at most {@code bins}. */
    public static List<IterationSpan> binned(List<IterationSpan> iterations, int bins) {
        int width = Math.max(1, (iterations.size() + bins - 1) / bins);
        List<IterationSpan> spans = new ArrayList<>();
        for (int start = 0; start < iterations.size(); start += width) {
            iterations.subList(start, Math.min(iterations.size(), start + width)).stream()
                    .reduce(IterationSpan::plus)
                    .ifPresent(spans::add);
        }
        return spans;
    }
}
