package org.circuitlu.web.engine.measure;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.engine.EnumNames;
import org.circuitlu.web.engine.files.DurableFiles;
import org.circuitlu.web.engine.report.ChromeTrace;
import org.circuitlu.web.engine.report.ReportJson;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.SpanMerger;
import org.circuitlu.web.engine.report.SpanTable;
import org.circuitlu.web.engine.report.Timeline;

/** The files of one run. With them, its page opens without factoring again. Each is there whole, or not at all. */
public record RunFolder(Path path) {
    /** The file of {@link Values#RIGHT_HAND_SIDES}, which is the only one that a run is given. */
    public static final String INPUT_FILE = EnumNames.of(Values.RIGHT_HAND_SIDES) + ".vectors";

    /** An imported timeline may give its call any name. */
    private static final Pattern CALL = Pattern.compile("[a-z]+");

    /** The stored pictures, after that of the matrix itself. */
    public enum Stage {
        MATCHED,
        ORDERED,
        FACTORS,
        /** L alone, where there are blocks: a bin of the factors can mix its entries with those outside them. */
        LOWER
    }

    /** The stored arrays of indices; see {@code Inspection}. */
    public enum Indices {
        ROW_ORDER,
        COLUMN_ORDER,
        BLOCK_START,
        SEPARATORS,
        EGRAPH_LEVELS,
        ETREE_LEVELS
    }

    /** The stored vectors. The scales are two: those of the matrix's rows, and those of its columns. */
    public enum Values {
        RIGHT_HAND_SIDES,
        SOLUTIONS,
        SCALES
    }

    public Path pattern(Stage stage) {
        return file(stage, ".pattern");
    }

    /** A file that another feature keeps with the run. */
    public Path attachment(String name) {
        return path.resolve(name + ".attachment");
    }

    public void write(RunReport report) throws IOException {
        DurableFiles.write(reportFile(), out -> out.write(json(report)));
    }

    public Optional<RunReport> report() throws IOException {
        if (!Files.exists(reportFile())) {
            return Optional.empty();
        }
        return Optional.ofNullable(ReportJson.read(Files.newInputStream(reportFile()), RunReport.class));
    }

    /** Empty where nothing was factored. */
    public List<Timeline> timelines() throws IOException {
        if (!Files.exists(timelineFile())) {
            return List.of();
        }
        try (InputStream in = NumberFile.openGzipped(timelineFile())) {
            return List.of(ReportJson.read(in, Timeline[].class));
        }
    }

    /** The timelines with as many spans as an exported trace takes. */
    public List<Timeline> detailedTimelines() throws IOException {
        List<Timeline> detailed = new ArrayList<>();
        for (Timeline timeline : timelines()) {
            if (!hasSpans(timeline.call())) {
                detailed.add(timeline);
                continue;
            }
            try (InputStream in = openSpans(timeline.call())) {
                detailed.add(timeline.withSpans(SpanMerger.within(
                        ChromeTrace.MAX_SPANS,
                        ReportJson.read(in, SpanTable.class).toSpans())));
            } catch (IndexOutOfBoundsException e) {
                throw new IOException("The stored spans are damaged.", e);
            }
        }
        return detailed;
    }

    /** Whether this call has a {@link SpanTable}. */
    public boolean hasSpans(String call) {
        return CALL.matcher(call).matches() && Files.exists(spanFile(call));
    }

    /** The JSON of that table. */
    public InputStream openSpans(String call) throws IOException {
        return NumberFile.openGzipped(spanFile(call));
    }

    public Optional<int[]> read(Indices indices) throws IOException {
        Path file = file(indices, ".ints");
        return Files.exists(file) ? Optional.of(NumberFile.readInts(file)) : Optional.empty();
    }

    public Optional<Vectors> read(Values values) throws IOException {
        Path file = file(values, ".vectors");
        return Files.exists(file) ? Optional.of(NumberFile.readVectors(file)) : Optional.empty();
    }

    public void write(Values values, Vectors vectors) throws IOException {
        NumberFile.writeVectors(file(values, ".vectors"), vectors);
    }

    void write(Indices indices, int[] content) throws IOException {
        NumberFile.writeInts(file(indices, ".ints"), content);
    }

    void write(List<Timeline> timelines) throws IOException {
        NumberFile.writeGzipped(timelineFile(), out -> out.write(json(timelines)));
    }

    void write(String call, SpanTable spans) throws IOException {
        NumberFile.writeGzipped(spanFile(call), out -> out.write(json(spans)));
    }

    private Path spanFile(String call) {
        return path.resolve(call + "-spans.json.gz");
    }

    private Path reportFile() {
        return path.resolve("report.json");
    }

    private Path timelineFile() {
        return path.resolve("timelines.json.gz");
    }

    private Path file(Enum<?> name, String suffix) {
        return path.resolve(EnumNames.of(name) + suffix);
    }

    private static byte[] json(Object value) {
        return ReportJson.write(value).getBytes(StandardCharsets.UTF_8);
    }
}
