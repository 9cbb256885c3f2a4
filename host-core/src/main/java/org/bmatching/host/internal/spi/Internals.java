package org.bmatching.host.internal.spi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Checks that a solver has the internal members that its adapter calls, so that a wrong version fails at the start. */
public final class Internals {
    private Internals() {}

    /**
     * Checks that the solver has what an adapter calls.
     *
     * @param members each a class, or a class with a # and the name of a public method or of a field that is reached by reflection
     * @throws IllegalStateException if one is missing
     */
    public static void require(ClassLoader loader, String supported, List<String> members) {
        for (String member : members) {
            int mark = member.indexOf('#');
            try {
                Class<?> type = Class.forName(mark < 0 ? member : member.substring(0, mark), false, loader);
                String name = member.substring(mark + 1);
                if (mark >= 0
                        && Stream.<java.lang.reflect.Member>concat(
                                        Arrays.stream(type.getMethods()), Structure.fieldsOf(type).stream())
                                .noneMatch(own -> own.getName().equals(name))) {
                    throw new NoSuchMethodException(member);
                }
            } catch (ReflectiveOperationException | LinkageError e) {
                throw new IllegalStateException(
                        "This version of the solver lacks " + member + ", which bmatching needs.\nMaybe use "
                                + supported + ".",
                        e);
            }
        }
    }
}
