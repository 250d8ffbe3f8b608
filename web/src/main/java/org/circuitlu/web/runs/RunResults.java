package org.circuitlu.web.runs;

import java.io.IOException;
import java.util.Optional;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.engine.measure.RunFolder;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.ground.http.ConflictException;

/** What a run with a report has stored. Asking for what it never reached is a conflict that says why. */
record RunResults(Run run, RunFolder folder) {
    static RunResults of(RunStore runs, long id) {
        RunResults results = new RunResults(runs.get(id), runs.folder(id));
        if (results.run.summary() == null) {
            throw results.lacking("results");
        }
        return results;
    }

    RunReport report() throws IOException {
        return present(folder.report(), "report");
    }

    int[] indices(RunFolder.Indices indices) throws IOException {
        return present(folder.read(indices), "ordering");
    }

    Vectors solutions() throws IOException {
        return present(folder.read(RunFolder.Values.SOLUTIONS), "solution");
    }

    Vectors scales() throws IOException {
        return present(folder.read(RunFolder.Values.SCALES), "scales");
    }

    ConflictException lacking(String what) {
        String reason = switch (run.status()) {
            case QUEUED, RUNNING -> "It is still " + run.status() + ".";
            case CANCELLED -> "It was cancelled.";
            case FAILED -> String.valueOf(run.error());
            case DONE -> "Its matrix is a pattern with no values.";
        };
        return new ConflictException("Run " + run.id() + " has no " + what + ". " + reason);
    }

    private <T> T present(Optional<T> stored, String what) {
        return stored.orElseThrow(() -> lacking(what));
    }
}
