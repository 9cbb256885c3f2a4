package org.bmatching.host.internal.spi;

import java.util.Arrays;
import java.util.List;

/** Checks that a solver has the internal members that its adapter calls, so that a wrong version fails at the start. */
public final class Internals {
    private Internals() {}

    /**
     * Checks that the solver has what an adapter calls.
     *
     * @param members each a class, or a class and a public method with a # between them
     * @throws IllegalStateException if one is missing
     */
    public static void require(ClassLoader loader, String supported, List<String> members) {
        for (String member : members) {
            int mark = member.indexOf('#');
            try {
                Class<?> type = Class.forName(mark < 0 ? member : member.substring(0, mark), false, loader);
                if (mark >= 0
                        && Arrays.stream(type.getMethods())
                                .noneMatch(method -> method.getName().equals(member.substring(mark + 1)))) {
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
