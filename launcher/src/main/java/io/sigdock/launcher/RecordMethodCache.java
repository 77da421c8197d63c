package io.sigdock.launcher;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.runtime.ObjectMethods;
import java.util.List;

/**
 * Java 17 keeps a strong reference to the types of the last record whose equals, hashCode or toString it linked. That keeps a
 * replaced bundle loaded. Linking the methods of our own record replaces those references.
 */
final class RecordMethodCache {
    private record Placeholder(String value) {}

    private RecordMethodCache() {}

    static void evict() {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            MethodHandle getter = lookup.unreflect(Placeholder.class.getMethod("value"));
            for (String method : List.of("equals", "hashCode", "toString")) {
                ObjectMethods.bootstrap(lookup, method, MethodHandle.class, Placeholder.class, "value", getter);
            }
        } catch (Throwable e) {
            throw new IllegalStateException("Cannot link the methods of a record", e);
        }
    }
}
