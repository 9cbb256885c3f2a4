package org.bmatching.timefold.internal;

import ai.timefold.solver.core.api.score.Score;
import ai.timefold.solver.core.api.score.calculator.EasyScoreCalculator;
import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.impl.domain.common.accessor.MemberAccessor;
import ai.timefold.solver.core.impl.domain.solution.descriptor.SolutionDescriptor;
import ai.timefold.solver.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;
import ai.timefold.solver.core.impl.domain.variable.supply.Demand;
import ai.timefold.solver.core.impl.domain.variable.supply.Supply;
import ai.timefold.solver.core.impl.domain.variable.supply.SupplyManager;
import ai.timefold.solver.core.impl.heuristic.selector.common.decorator.SelectionFilter;
import ai.timefold.solver.core.impl.heuristic.selector.move.generic.ChangeMove;
import ai.timefold.solver.core.impl.score.constraint.ConstraintMatchPolicy;
import ai.timefold.solver.core.impl.score.director.InnerScore;
import ai.timefold.solver.core.impl.score.director.InnerScoreDirector;
import ai.timefold.solver.core.impl.score.director.easy.EasyScoreDirector;
import ai.timefold.solver.core.impl.score.director.easy.EasyScoreDirectorFactory;
import ai.timefold.solver.core.impl.score.stream.common.AbstractConstraint;
import ai.timefold.solver.core.impl.score.stream.common.AbstractConstraintStreamScoreDirectorFactory;
import ai.timefold.solver.core.impl.score.stream.common.ScoreImpactType;
import java.lang.reflect.Constructor;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bmatching.host.internal.record.Calls;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.ShadowWatch;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.VariableObserver;
import org.bmatching.host.internal.spi.Weighted;
import org.jspecify.annotations.Nullable;

/** Timefold's score director as the plugin sees it. It is a supply of that director, and so holds the session. */
public final class TimefoldHost<S> implements Host, Supply {
    private final InnerScoreDirector<S, ?> director;
    private final Domain domain;
    private final Session session;
    private final ShadowWatch shadows = new ShadowWatch(this);
    private final HeapBudget.Lease heap;
    private int resets;

    /** What the revision of the entity list would be if only new working solutions had raised it. */
    private long expectedRevision;

    private boolean isWatching;

    private TimefoldHost(InnerScoreDirector<S, ?> director, HeapBudget.Lease heap) {
        this.director = director;
        expectedRevision = director.getWorkingEntityListRevision();
        this.heap = heap;
        Versions.check();
        domain = TimefoldVariable.domainOf(director.getSolutionDescriptor());
        session = new Session(this);
    }

    private record HostDemand<S>(InnerScoreDirector<S, ?> director) implements Demand<TimefoldHost<S>> {
        @Override
        public TimefoldHost<S> createExternalizedSupply(SupplyManager manager) {
            return new TimefoldHost<>(director, HeapBudget.JVM.lease());
        }
    }

    /** Null if the configuration does not name its classes yet. */
    public static @Nullable Domain domainOf(SolverConfig config) {
        return config.getSolutionClass() == null || config.getEntityClassList() == null
                ? null
                : TimefoldVariable.domainOf(SolutionDescriptor.buildSolutionDescriptor(
                        config.getSolutionClass(), config.getEntityClassList()));
    }

    public static <S> Session sessionOf(ScoreDirector<S> scoreDirector) {
        InnerScoreDirector<S, ?> director = (InnerScoreDirector<S, ?>) scoreDirector;
        TimefoldHost<S> host = director.getSupplyManager().demand(new HostDemand<>(director));
        // No listener hears of entities that a problem change adds or removes.
        if (host.expectedRevision != director.getWorkingEntityListRevision()) {
            host.expectedRevision = director.getWorkingEntityListRevision();
            host.session.workspace.problemChanged();
        }
        return host.session;
    }

    @Override
    public Object solution() {
        return director.getWorkingSolution();
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public void visitEntities(Object solution, Consumer<Object> visitor) {
        director.getSolutionDescriptor().visitAllEntities(typed(solution), visitor);
    }

    @Override
    public void visitFacts(Object solution, Consumer<Object> visitor) {
        director.getSolutionDescriptor().visitAllProblemFacts(typed(solution), visitor);
    }

    @Override
    public boolean isMovable(Object entity) {
        return director.getSolutionDescriptor()
                .findEntityDescriptorOrFail(entity.getClass())
                .isMovable(director.getWorkingSolution(), entity);
    }

    @Override
    public void write(Variable variable, Object entity, @Nullable Object value) {
        director.changeVariableFacade(TimefoldVariable.descriptorOf(variable), entity, value);
    }

    @Override
    public void triggerListeners() {
        director.triggerVariableListeners();
    }

    @Override
    public Points calculateScore() {
        InnerScore<?> score = director.calculateScore();
        return new Points(score.unassignedCount(), score.raw().toLevelNumbers(), score.raw());
    }

    @Override
    public Points notedScore() {
        return points(director.getSolutionDescriptor().getScore(director.getWorkingSolution()));
    }

    @Override
    public Points scoreOf(List<BigDecimal> levels) {
        Number[] numbers = points(director.getScoreDefinition().getZeroScore()).toNumbers(levels);
        return points(director.getScoreDefinition().fromLevelNumbers(numbers));
    }

    @Override
    public long calculations() {
        return director.getCalculationCount();
    }

    @Override
    public @Nullable List<Weighted> constraints() {
        if (!(director.getScoreDirectorFactory()
                instanceof AbstractConstraintStreamScoreDirectorFactory<?, ?, ?> factory)) {
            return null;
        }
        return factory.getConstraintMetaModel().getConstraints().stream()
                .map(this::weighted)
                .toList();
    }

    @SuppressWarnings("unchecked") // The constraint is one of this director's.
    private Weighted weighted(Constraint any) {
        AbstractConstraint<S, ?, ?> constraint = (AbstractConstraint<S, ?, ?>) any;
        return new Weighted(
                constraint.getConstraintRef().constraintName(),
                points(constraint.extractConstraintWeight(director.getWorkingSolution())),
                constraint.getScoreImpactType() == ScoreImpactType.MIXED,
                constraint);
    }

    @Override
    public Class<?> providerType() {
        return ConstraintProvider.class;
    }

    @Override
    public Object planningId(Object any) {
        MemberAccessor accessor = director.getSolutionDescriptor().getPlanningIdAccessor(any.getClass());
        return accessor == null ? any : accessor.executeGetter(any);
    }

    @Override
    public int hardLevels() {
        return director.getScoreDefinition().getFeasibleLevelsSize();
    }

    @Override
    public boolean isIncremental() {
        return !(director instanceof EasyScoreDirector);
    }

    @Override
    public void watch(Variable variable, VariableObserver observer) {
        int step = isWatching ? 0 : 1;
        long expected = expectedRevision;
        isWatching = true;
        director.getSupplyManager()
                .demand(manager -> new Watcher<S>(observer, variable, () -> expectedRevision += step));
        expectedRevision = expected;
    }

    @Override
    public ShadowWatch shadows() {
        return shadows;
    }

    @Override
    public HeapBudget.Lease heap() {
        return heap;
    }

    @Override
    public Map<String, double[]> totalsByConstraint() {
        try (InnerScoreDirector<S, ?> own = director.getScoreDirectorFactory()
                .createScoreDirectorBuilder()
                .withConstraintMatchPolicy(ConstraintMatchPolicy.ENABLED_WITHOUT_JUSTIFICATIONS)
                .build()) {
            own.setWorkingSolution(director.getWorkingSolution());
            own.calculateScore();
            return own.getConstraintMatchTotalMap().values().stream()
                    .collect(Collectors.toMap(
                            total -> total.getConstraintRef().constraintName(),
                            total -> points(total.getScore()).toDoubles(),
                            (one, other) -> one));
        } finally {
            // The other director's listeners may have taken over what the solver's own keep in the solution.
            if (domain.hasShadows()) {
                reset();
            }
        }
    }

    @Override
    public Host replica(Object solution, HeapBudget.Lease memory) {
        return new TimefoldHost<>(unscored(director, typed(solution)), memory);
    }

    /** The factory's constructor has a third parameter in later versions. */
    @SuppressWarnings("unchecked")
    private static <S, T extends Score<T>> InnerScoreDirector<S, T> unscored(
            InnerScoreDirector<S, T> like, S solution) {
        T zero = like.getScoreDefinition().getZeroScore();
        EasyScoreCalculator<S, T> calculator = any -> zero;
        Object[] arguments = {like.getSolutionDescriptor(), calculator, EnvironmentMode.NO_ASSERT};
        Constructor<?> constructor = EasyScoreDirectorFactory.class.getConstructors()[0];
        try {
            InnerScoreDirector<S, T> own = ((EasyScoreDirectorFactory<S, T>)
                            constructor.newInstance(Arrays.copyOf(arguments, constructor.getParameterCount())))
                    .buildScoreDirector();
            own.setWorkingSolution(solution);
            return own;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void reset() {
        resets++;
        director.setWorkingSolution(director.getWorkingSolution());
    }

    @Override
    public int resets() {
        return resets;
    }

    /** No director knows its mode, but only the assertion modes, and two rare metrics, have it track constraint matches. */
    @Override
    public boolean isAsserted() {
        return director.getConstraintMatchPolicy().isEnabled();
    }

    @Override
    @SuppressWarnings("unchecked") // The filter is one of this solver's, and is shown what its selector would show it.
    public boolean accepts(Object filter, @Nullable Object selection) {
        return ((SelectionFilter<S, @Nullable Object>) filter).accept(director, selection);
    }

    @Override
    public Object changeMove(Variable variable, Object entity, @Nullable Object value) {
        return new ChangeMove<>(
                (GenuineVariableDescriptor<S>) TimefoldVariable.<S>descriptorOf(variable), entity, value);
    }

    /** The sorter's name and its first parameter depend on the version. */
    @Override
    public List<Object> byDifficulty(Class<?> type, List<Object> entities) {
        List<Object> sorted = new ArrayList<>(entities);
        Object descriptor = director.getSolutionDescriptor().findEntityDescriptorOrFail(type);
        Stream.of("decreasingDifficultySorter", "descendingSorter")
                .map(name -> Structure.read(descriptor, name))
                .filter(Objects::nonNull)
                .forEach(sorter -> Calls.call(sorter, "sort", List.of(director, solution()), sorted));
        return sorted;
    }

    private static Points points(Score<?> score) {
        return new Points(0, score.toLevelNumbers(), score);
    }

    private S typed(Object solution) {
        return director.getSolutionDescriptor().getSolutionClass().cast(solution);
    }
}
