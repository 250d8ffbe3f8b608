package org.circuitlu.web.ground.exports;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** JSON can leave any field out. This checks that a record read from it is null only where its types allow. */
public final class Completeness {
    private Completeness() {}

    public static boolean holds(@Nullable Object value) {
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
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
