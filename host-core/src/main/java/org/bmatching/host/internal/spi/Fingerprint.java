package org.bmatching.host.internal.spi;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hashes that show whether code has written to an object. */
public final class Fingerprint {
    private Fingerprint() {}

    /** It changes with an object's own fields and items, and not with what those hold in turn. */
    public static long of(Object any) {
        Stream<?> own = Structure.isJdk(any.getClass())
                        && Structure.itemsOf(any).findAny().isEmpty()
                ? Stream.of(any instanceof Number ? any : (Object) Arrays.deepHashCode(new Object[] {any}))
                : Structure.fieldsOf(any.getClass()).stream().map(field -> Structure.read(field, any));
        return HashCommon.mix(System.identityHashCode(any) + 31L * ofParts(Stream.concat(own, Structure.itemsOf(any))));
    }

    /** Numbers and texts count by their value, and other objects by their identity. */
    public static int ofParts(Stream<?> parts) {
        return parts.mapToInt(Fingerprint::hashOf).reduce(0, (sum, next) -> 31 * sum + next);
    }

    private static int hashOf(@Nullable Object part) {
        return part instanceof Number number
                ? Double.hashCode(number.doubleValue())
                : part instanceof Boolean || part instanceof Character || part instanceof String
                        ? part.hashCode()
                        : System.identityHashCode(part);
    }
}
