package org.circuitlu.web.runs;

import java.util.List;

/**
 * The table of contents of an export file, which is a zip archive. Beside it are {@code matrices/ID} and each run's
 * files under {@code runs/ID/}, by the ids of the workbench that wrote it.
 */
record ExportManifest(String format, int formatVersion, List<ExportedMatrix> matrices, List<Run> runs) {
    static final String FILE = "manifest.json";
    static final String FORMAT = "circuitlu-runs";
    static final int VERSION = 1;

    record ExportedMatrix(long id, String name, String origin, List<String> importNotes, String contentHash) {}

    static String matrixEntry(long id) {
        return "matrices/" + id;
    }

    static String runPrefix(long id) {
        return "runs/" + id + "/";
    }
}
