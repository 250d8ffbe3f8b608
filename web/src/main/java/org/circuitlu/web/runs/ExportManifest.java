package org.circuitlu.web.runs;

import java.util.List;
import java.util.regex.Pattern;
import org.circuitlu.web.platform.ExportFormat;

/**
 * The table of contents of an export file, which is a zip archive. Beside it are {@code matrices/ID} and each run's
 * files under {@code runs/ID/}, by the ids of the workbench that wrote it.
 */
record ExportManifest(String format, int formatVersion, List<ExportedMatrix> matrices, List<Run> runs) {
    static final ExportFormat FORMAT = new ExportFormat(
            "runs", 1, Pattern.compile("matrices/\\d{1,18}|runs/\\d{1,18}/[a-z-]{1,60}(\\.[a-z]{1,20}){1,2}"));

    record ExportedMatrix(long id, String name, String origin, List<String> importNotes, String contentHash) {}

    static String matrixEntry(long id) {
        return "matrices/" + id;
    }

    static String runPrefix(long id) {
        return "runs/" + id + "/";
    }
}
