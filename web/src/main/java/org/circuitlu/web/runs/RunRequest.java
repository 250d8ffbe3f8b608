package org.circuitlu.web.runs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.tables.Names;
import org.circuitlu.web.ground.tables.Tags;
import org.jspecify.annotations.Nullable;

/**
 * What to run on a matrix.
 *
 * @param name null for one made from the matrix and the options
 * @param sequence the ids of further matrices with the same pattern
 */
public record RunRequest(@Nullable String name, List<String> tags, RunOptions options, List<Long> sequence) {
    private static final int LONGEST_SEQUENCE = 1000;

    public RunRequest {
        name = name == null || name.isBlank() ? null : Names.checked(name);
        tags = Tags.checked(tags);
        sequence = List.copyOf(sequence);
        if (sequence.size() > LONGEST_SEQUENCE) {
            throw new BadRequestException("A sequence may have at most " + LONGEST_SEQUENCE + " matrices.");
        }
    }

    /** Reads a JSON object, in which the options stand beside the name, the tags and the sequence. */
    static RunRequest parse(Map<String, Object> json) {
        Map<String, Object> fields = new LinkedHashMap<>(json);
        Object name = fields.remove("name");
        if (name != null && !(name instanceof String)) {
            throw new BadRequestException("name must be text.");
        }
        List<String> tags = listOf(fields.remove("tags"), String.class, "tags must be a list of texts.");
        List<Integer> ids = listOf(fields.remove("sequence"), Integer.class, "sequence must be a list of matrix ids.");
        try {
            return new RunRequest(
                    (String) name,
                    tags,
                    RunOptions.parse(fields),
                    ids.stream().map(Long::valueOf).toList());
        } catch (IllegalArgumentException e) {
            throw new BadRequestException(String.valueOf(e.getMessage()));
        }
    }

    private static <T> List<T> listOf(@Nullable Object value, Class<T> type, String otherwise) {
        if (value == null) {
            return List.of();
        }
        if (value instanceof List<?> list && list.stream().allMatch(type::isInstance)) {
            return list.stream().map(type::cast).toList();
        }
        throw new BadRequestException(otherwise);
    }
}
