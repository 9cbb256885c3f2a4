package org.bmatching.optaplanner.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.ShadowWatch;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.VariableObserver;
import org.bmatching.host.internal.spi.Weighted;
import org.jspecify.annotations.Nullable;
import org.optaplanner.constraint.streams.common.AbstractConstraint;
import org.optaplanner.constraint.streams.common.AbstractConstraintStreamScoreDirectorFactory;
import org.optaplanner.constraint.streams.common.ScoreImpactType;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.util.ConfigUtils;
import org.optaplanner.core.impl.domain.common.accessor.MemberAccessor;
import org.optaplanner.core.impl.domain.solution.descriptor.SolutionDescriptor;
import org.optaplanner.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;
import org.optaplanner.core.impl.domain.variable.supply.Demand;
import org.optaplanner.core.impl.domain.variable.supply.Supply;
import org.optaplanner.core.impl.domain.variable.supply.SupplyManager;
import org.optaplanner.core.impl.heuristic.selector.common.decorator.SelectionFilter;
import org.optaplanner.core.impl.heuristic.selector.move.generic.ChangeMove;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.optaplanner.core.impl.score.director.easy.EasyScoreDirector;
import org.optaplanner.core.impl.score.director.easy.EasyScoreDirectorFactory;

/** OptaPlanner's score director as the plugin sees it. It is a supply of that director, and so holds the session. */
public final class OptaPlannerHost<S> extends DirectorWriter<S> implements Host, Supply {
    /** The termination of the present local search phase, if it has the plugin's. */
    @Nullable
    ProofSignal<S> signal;

    private final Domain domain;
    private final Session session;
    private final ShadowWatch shadows = new ShadowWatch(this);
    private final HeapBudget.Lease heap;
    private int resets;
    private final Map<Class<?>, Optional<MemberAccessor>> idAccessors = new HashMap<>();

    private OptaPlannerHost(InnerScoreDirector<S, ?> director, HeapBudget.Lease heap) {
        super(director);
        this.heap = heap;
        Versions.check();
        domain = OptaPlannerVariable.domainOf(director.getSolutionDescriptor());
        session = new Session(this);
    }

    private record HostDemand<S>(InnerScoreDirector<S, ?> director) implements Demand<OptaPlannerHost<S>> {
        @Override
        public OptaPlannerHost<S> createExternalizedSupply(SupplyManager manager) {
            return new OptaPlannerHost<>(director, HeapBudget.JVM.lease());
        }
    }

    /** Null if the configuration does not name its classes yet. */
    public static @Nullable Domain domainOf(SolverConfig config) {
        return config.getSolutionClass() == null || config.getEntityClassList() == null
                ? null
                : OptaPlannerVariable.domainOf(SolutionDescriptor.buildSolutionDescriptor(
                        config.getSolutionClass(), config.getEntityClassList()));
    }

    public static <S> Session sessionOf(ScoreDirector<S> director) {
        return of(director).session;
    }

    static <S> OptaPlannerHost<S> of(ScoreDirector<S> scoreDirector) {
        InnerScoreDirector<S, ?> director = (InnerScoreDirector<S, ?>) scoreDirector;
        return director.getSupplyManager().demand(new HostDemand<>(director));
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
                .isMovable(director, entity);
    }

    @Override
    public void triggerListeners() {
        director.triggerVariableListeners();
    }

    @Override
    public Points calculateScore() {
        return points(director.calculateScore());
    }

    @Override
    public Points notedScore() {
        return points(director.getSolutionDescriptor().getScore(director.getWorkingSolution()));
    }

    @Override
    public Points scoreOf(List<BigDecimal> levels) {
        Number[] numbers = points(director.getScoreDefinition().getZeroScore()).toNumbers(levels);
        return points(director.getScoreDefinition().fromLevelNumbers(0, numbers));
    }

    @Override
    public long calculations() {
        return director.getCalculationCount();
    }

    @Override
    public @Nullable List<Weighted> constraints() {
        if (!(director.getScoreDirectorFactory()
                instanceof AbstractConstraintStreamScoreDirectorFactory<S, ?> factory)) {
            return null;
        }
        return Arrays.stream(factory.getConstraints()).map(this::weighted).toList();
    }

    @SuppressWarnings("unchecked") // The constraint is one of this director's.
    private Weighted weighted(Constraint any) {
        AbstractConstraint<S, ?, ?> constraint = (AbstractConstraint<S, ?, ?>) any;
        return new Weighted(
                constraint.getConstraintName(),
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
        MemberAccessor accessor = idAccessors
                .computeIfAbsent(
                        any.getClass(),
                        type -> Optional.ofNullable(ConfigUtils.findPlanningIdMemberAccessor(
                                type,
                                director.getSolutionDescriptor().getMemberAccessorFactory(),
                                director.getSolutionDescriptor().getDomainAccessType())))
                .orElse(null);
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
        director.getSupplyManager().demand(manager -> new Watcher<S>(observer, variable));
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
        try (InnerScoreDirector<S, ?> own = director.getScoreDirectorFactory().buildScoreDirector(false, true)) {
            own.setWorkingSolution(director.getWorkingSolution());
            own.calculateScore();
            return own.getConstraintMatchTotalMap().values().stream()
                    .collect(Collectors.toMap(
                            total -> total.getConstraintName(),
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
        return new OptaPlannerHost<>(unscored(director, typed(solution)), memory);
    }

    private static <S, T extends Score<T>> InnerScoreDirector<S, T> unscored(
            InnerScoreDirector<S, T> like, S solution) {
        T zero = like.getScoreDefinition().getZeroScore();
        InnerScoreDirector<S, T> own = new EasyScoreDirectorFactory<S, T>(like.getSolutionDescriptor(), any -> zero)
                .buildScoreDirector(false, false);
        own.setWorkingSolution(solution);
        return own;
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
        return director.isConstraintMatchEnabled();
    }

    @Override
    @SuppressWarnings("unchecked") // The filter is one of this solver's, and is shown what its selector would show it.
    public boolean accepts(Object filter, @Nullable Object selection) {
        return ((SelectionFilter<S, @Nullable Object>) filter).accept(director, selection);
    }

    @Override
    public Object changeMove(Variable variable, Object entity, @Nullable Object value) {
        return new ChangeMove<>(
                (GenuineVariableDescriptor<S>) OptaPlannerVariable.<S>descriptorOf(variable), entity, value);
    }

    @Override
    public List<Object> byDifficulty(Class<?> type, List<Object> entities) {
        List<Object> sorted = new ArrayList<>(entities);
        Optional.ofNullable(director.getSolutionDescriptor()
                        .findEntityDescriptorOrFail(type)
                        .getDecreasingDifficultySorter())
                .ifPresent(sorter -> sorter.sort(director, sorted));
        return sorted;
    }

    private static Points points(Score<?> score) {
        return new Points(-score.initScore(), score.toLevelNumbers(), score);
    }

    private S typed(Object solution) {
        return director.getSolutionDescriptor().getSolutionClass().cast(solution);
    }
}
