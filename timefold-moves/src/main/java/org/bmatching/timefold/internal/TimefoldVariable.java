package org.bmatching.timefold.internal;

import ai.timefold.solver.core.api.domain.valuerange.CountableValueRange;
import ai.timefold.solver.core.impl.domain.solution.descriptor.SolutionDescriptor;
import ai.timefold.solver.core.impl.domain.valuerange.descriptor.ValueRangeDescriptor;
import ai.timefold.solver.core.impl.domain.variable.descriptor.BasicVariableDescriptor;
import ai.timefold.solver.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;
import ai.timefold.solver.core.impl.domain.variable.descriptor.VariableDescriptor;
import java.util.stream.Stream;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Range;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** One of Timefold's variable descriptors as the plugin sees it. */
record TimefoldVariable<S>(VariableDescriptor<S> descriptor, Variable.Kind kind) implements Variable {
    static <S> Domain domainOf(SolutionDescriptor<S> solution) {
        return new Domain(
                solution.getSolutionClass(),
                solution.getEntityDescriptors().stream()
                        .map(entity -> new EntityType(
                                entity.getEntityClass(),
                                Stream.<VariableDescriptor<S>>concat(
                                                entity.getGenuineVariableDescriptorList().stream(),
                                                entity.getShadowVariableDescriptors().stream())
                                        .<Variable>map(variable -> new TimefoldVariable<>(variable, kindOf(variable)))
                                        .toList()))
                        .toList());
    }

    @SuppressWarnings("unchecked") // A session only ever has the variables of its own solver.
    static <S> VariableDescriptor<S> descriptorOf(Variable variable) {
        return ((TimefoldVariable<S>) variable).descriptor;
    }

    private static Kind kindOf(VariableDescriptor<?> variable) {
        if (!(variable instanceof GenuineVariableDescriptor<?> genuine)) {
            return Kind.SHADOW;
        }
        if (!(genuine instanceof BasicVariableDescriptor<?> basic)) {
            return Kind.LIST;
        }
        if (basic.isChained()) {
            return Kind.CHAINED;
        }
        return !genuine.getValueRangeDescriptor().isCountable()
                ? Kind.CONTINUOUS
                : basic.allowsUnassigned() ? Kind.NULLABLE : Kind.REQUIRED;
    }

    @Override
    public boolean isInverse() {
        return descriptor.getClass().getSimpleName().equals("InverseRelationShadowVariableDescriptor");
    }

    @Override
    public String name() {
        return descriptor.getVariableName();
    }

    @Override
    public Class<?> type() {
        return descriptor.getVariablePropertyType();
    }

    @Override
    public Class<?> entityClass() {
        return descriptor.getEntityDescriptor().getEntityClass();
    }

    @Override
    public @Nullable Object get(Object entity) {
        return descriptor.getValue(entity);
    }

    @Override
    public void set(Object entity, @Nullable Object value) {
        descriptor.setValue(entity, value);
    }

    @Override
    public Range range(Object solution, Object entity) {
        S typed = descriptor
                .getEntityDescriptor()
                .getSolutionDescriptor()
                .getSolutionClass()
                .cast(solution);
        ValueRangeDescriptor<S> ranges = genuine().getValueRangeDescriptor();
        return rangeOf((CountableValueRange<?>)
                (isRangeShared() ? ranges.extractAllValues(typed) : ranges.extractValuesFromEntity(typed, entity)));
    }

    private static <T> Range rangeOf(CountableValueRange<T> range) {
        Iterable<T> values = range::createOriginalIterator;
        return new Range(range.getSize(), range::get, values);
    }

    @Override
    public boolean isRangeShared() {
        return genuine().canExtractValueRangeFromSolution();
    }

    private GenuineVariableDescriptor<S> genuine() {
        return (GenuineVariableDescriptor<S>) descriptor;
    }
}
