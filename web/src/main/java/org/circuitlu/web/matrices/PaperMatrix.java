package org.circuitlu.web.matrices;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import org.springframework.core.io.ClassPathResource;

/** One of the paper's benchmarks, as the SuiteSparse Matrix Collection lists it. The workbench only links to it. */
public record PaperMatrix(String group, String name, long rows, long nonzeros) {
    /** From the smallest. */
    static List<PaperMatrix> all() throws IOException {
        return new ClassPathResource("paper-matrices.tsv")
                .getContentAsString(StandardCharsets.UTF_8)
                .lines()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(fields ->
                        new PaperMatrix(fields[0], fields[1], Long.parseLong(fields[2]), Long.parseLong(fields[3])))
                .sorted(Comparator.comparingLong(PaperMatrix::rows))
                .toList();
    }
}
