package org.bmatching.host.internal.spi;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Several variables of an entity as one, whose values are lists with an entry for each. */
public record Combination(List<Variable> parts) implements Variable {
    /** The one variable itself, or else their combination. */
    public static Variable of(List<Variable> variables) {
        return variables.size() == 1 ? variables.get(0) : new Combination(variables);
    }

    public static List<Variable> partsOf(Variable variable) {
        return variable instanceof Combination several ? several.parts : List.of(variable);
    }

    /** The values of the single variables. */
    public static List<?> split(Variable variable, @Nullable Object value) {
        return variable instanceof Combination && value != null
                ? (List<?>) value
                : Collections.nCopies(partsOf(variable).size(), value);
    }

    @Override
    public String name() {
        return parts.stream().map(Variable::name).collect(Collectors.joining(" and "));
    }

    @Override
    public Class<?> type() {
        return List.class;
    }

    @Override
    public Class<?> entityClass() {
        return parts.get(0).entityClass();
    }

    @Override
    public Kind kind() {
        return parts.stream().allMatch(part -> part.kind() == Kind.NULLABLE) ? Kind.NULLABLE : Kind.REQUIRED;
    }

    @Override
    public Object get(Object entity) {
        return listOf(i -> parts.get(i).get(entity));
    }

    @Override
    public void set(Object entity, @Nullable Object value) {
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).set(entity, part(value, i));
        }
    }

    @Override
    public void write(VariableWriter writer, Object entity, @Nullable Object value) {
        for (int i = 0; i < parts.size(); i++) {
            if (!Range.isSame(parts.get(i).get(entity), part(value, i))) {
                writer.write(parts.get(i), entity, part(value, i));
            }
        }
    }

    @Override
    public Object rebase(@Nullable Object value, UnaryOperator<@Nullable Object> lookUp) {
        return listOf(i -> lookUp.apply(part(value, i)));
    }

    @Override
    public boolean isOpen(@Nullable Object value) {
        return IntStream.range(0, parts.size()).anyMatch(i -> parts.get(i).isOpen(part(value, i)));
    }

    /** The combinations, in which a nullable variable is also null. Beyond the largest long, only that many. */
    @Override
    public Range range(Object solution, Object entity) {
        return product(ranges(solution, entity));
    }

    /** The range of each variable. */
    public List<Range> ranges(Object solution, Object entity) {
        return parts.stream()
                .map(part -> part.range(solution, entity).withNull(part.kind() == Kind.NULLABLE))
                .toList();
    }

    private static Range product(List<Range> ranges) {
        long size = 1;
        for (Range range : ranges) {
            size = range.size() > 0 && size > Long.MAX_VALUE / range.size() ? Long.MAX_VALUE : size * range.size();
        }
        return Range.of(size, index -> {
            @Nullable Object[] values = new Object[ranges.size()];
            long rest = index;
            for (int i = values.length - 1; i >= 0; i--) {
                values[i] = ranges.get(i).valueAt().apply(rest % ranges.get(i).size());
                rest /= ranges.get(i).size();
            }
            return Arrays.asList(values);
        });
    }

    @Override
    public boolean isRangeShared() {
        return parts.stream().allMatch(Variable::isRangeShared);
    }

    private List<@Nullable Object> listOf(IntFunction<@Nullable Object> part) {
        @Nullable Object[] values = new Object[parts.size()];
        Arrays.setAll(values, part);
        return Arrays.asList(values);
    }

    private static @Nullable Object part(@Nullable Object value, int index) {
        return value == null ? null : ((List<?>) value).get(index);
    }
}
