package org.circuitlu.web.runs;

import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** JSON can leave any field out. This checks that a record read from it is null only where its types allow. */
final class Completeness {
    private Completeness() {}

    static boolean holds(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().allMatch(Completeness::holds);
        }
        if (value instanceof Record record) {
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                Object part = valueOf(component, record);
                if (part == null ? !component.getAnnotatedType().isAnnotationPresent(Nullable.class) : !holds(part)) {
                    return false;
                }
            }
        }
        return value != null;
    }

    private static @Nullable Object valueOf(RecordComponent component, Record record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
