package org.bmatching.optaplanner.internal;

import java.util.function.Consumer;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.domain.variable.supply.Demand;
import org.optaplanner.core.impl.domain.variable.supply.Supply;
import org.optaplanner.core.impl.domain.variable.supply.SupplyManager;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.optaplanner.core.impl.score.director.easy.EasyScoreDirector;

/** OptaPlanner's score director as the plugin sees it. It is a supply of that director, and so holds the session. */
public final class OptaPlannerHost<S> implements Host, Supply {
    private final InnerScoreDirector<S, ?> director;
    private final Domain domain;
    private final Session session;

    private OptaPlannerHost(InnerScoreDirector<S, ?> director) {
        this.director = director;
        domain = OptaPlannerVariable.domainOf(director.getSolutionDescriptor());
        session = new Session(this);
    }

    private record HostDemand<S>(InnerScoreDirector<S, ?> director) implements Demand<OptaPlannerHost<S>> {
        @Override
        public OptaPlannerHost<S> createExternalizedSupply(SupplyManager manager) {
            return new OptaPlannerHost<>(director);
        }
    }

    public static <S> Session sessionOf(ScoreDirector<S> scoreDirector) {
        InnerScoreDirector<S, ?> director = (InnerScoreDirector<S, ?>) scoreDirector;
        return director.getSupplyManager().demand(new HostDemand<>(director)).session;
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
    public void write(Variable variable, Object entity, @Nullable Object value) {
        director.changeVariableFacade(OptaPlannerVariable.descriptorOf(variable), entity, value);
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
    public int hardLevels() {
        return director.getScoreDefinition().getFeasibleLevelsSize();
    }

    @Override
    public boolean isIncremental() {
        return !(director instanceof EasyScoreDirector);
    }

    @Override
    public void watch(Variable variable) {
        director.getSupplyManager()
                .demand(manager -> new Watcher<S>(session, OptaPlannerVariable.descriptorOf(variable)));
    }

    private static Points points(Score<?> score) {
        return new Points(-score.initScore(), score.toLevelNumbers(), score);
    }

    private S typed(Object solution) {
        return director.getSolutionDescriptor().getSolutionClass().cast(solution);
    }
}
