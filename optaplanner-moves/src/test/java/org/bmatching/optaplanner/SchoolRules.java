package org.bmatching.optaplanner;

import static org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore.ONE_HARD;
import static org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore.ONE_MEDIUM;
import static org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore.ONE_SOFT;
import static org.optaplanner.core.api.score.stream.ConstraintCollectors.count;
import static org.optaplanner.core.api.score.stream.ConstraintCollectors.countBi;
import static org.optaplanner.core.api.score.stream.ConstraintCollectors.countDistinct;
import static org.optaplanner.core.api.score.stream.ConstraintCollectors.sum;
import static org.optaplanner.core.api.score.stream.ConstraintCollectors.sumBigDecimal;
import static org.optaplanner.core.api.score.stream.Joiners.equal;
import static org.optaplanner.core.api.score.stream.Joiners.filtering;
import static org.optaplanner.core.api.score.stream.Joiners.lessThan;
import static org.optaplanner.core.api.score.stream.Joiners.overlapping;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.bmatching.optaplanner.School.Clash;
import org.bmatching.optaplanner.School.Club;
import org.bmatching.optaplanner.School.Lesson;
import org.bmatching.optaplanner.School.Room;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintBuilder;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;

/** The constraints that the property {@code names} lists, out of many shapes. A name starts with what it should become, or with "side" if it is no weight or limit. */
public class SchoolRules implements ConstraintProvider {
    static final Map<String, Function<ConstraintFactory, ConstraintBuilder>> ALL = new LinkedHashMap<>();

    static {
        weights();
        pairs();
        groups();
        sides();
        costs();
        rewards();
        HostShapes.addTo(ALL);
    }

    private String names = "";

    public void setNames(String names) {
        this.names = names;
    }

    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        return Pattern.compile(",")
                .splitAsStream(names)
                .map(name -> ALL.get(name).apply(factory).asConstraint(name))
                .toArray(Constraint[]::new);
    }

    static SolverConfig config(String names, boolean shadows) {
        return new SolverConfig()
                .withSolutionClass(School.class)
                .withEntityClassList(
                        shadows
                                ? List.of(Lesson.class, School.Trailed.class, Club.class)
                                : List.of(Lesson.class, Club.class))
                .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                        .withConstraintProviderClass(SchoolRules.class)
                        .withConstraintStreamImplType(ConstraintStreamImplType.BAVET)
                        .withConstraintProviderCustomProperties(Map.of("names", names)));
    }

    private static void weights() {
        ALL.put("weights taste", f -> f.forEach(Lesson.class).rewardLong(ONE_SOFT, Lesson::taste));
        ALL.put(
                "weights no room",
                f -> f.forEachIncludingNullVars(Lesson.class)
                        .filter(l -> l.room == null)
                        .penalizeLong(ONE_MEDIUM, l -> l.pupils));
        ALL.put("weights fee", f -> f.forEach(Club.class).filter(c -> c.open).impactLong(ONE_SOFT, c -> c.fee));
        ALL.put(
                "weights two levels",
                f -> f.forEach(Lesson.class).impactLong(HardMediumSoftLongScore.of(0, 1, 3), l -> l.taste() - 3L));
        ALL.put(
                "weights through facts",
                f -> f.forEach(Room.class)
                        .join(Lesson.class, lessThan(r -> r.id, l -> l.hour))
                        .penalizeLong(ONE_SOFT, (r, l) -> r.seats));
        ALL.put(
                "weights if exists",
                f -> f.forEach(Lesson.class)
                        .ifExists(Clash.class, equal(l -> l.hour, Clash::first))
                        .map(l -> l.pupils)
                        .rewardLong(ONE_SOFT, pupils -> pupils));
        ALL.put(
                "weights of facts",
                f -> f.forEach(Clash.class).groupBy(Clash::first, count()).rewardLong(ONE_SOFT, (first, n) -> n * n));
    }

    private static void pairs() {
        ALL.put(
                "vertices seats",
                f -> f.forEach(Lesson.class)
                        .filter(l -> l.pupils > l.room.seats)
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices room",
                f -> f.forEachUniquePair(Lesson.class, equal(l -> l.hour), equal(l -> l.room))
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices by id",
                f -> f.forEach(Lesson.class)
                        .join(Lesson.class, equal(l -> l.hour), equal(l -> l.teacher), lessThan(l -> l.id))
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices overlap",
                f -> f.forEachUniquePair(Lesson.class, equal(l -> l.room), overlapping(l -> l.hour, Lesson::end))
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices filtered",
                f -> f.forEachUniquePair(Lesson.class, overlapping(l -> l.hour, Lesson::end))
                        .filter((a, b) -> a.pupils > b.pupils)
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices weigher",
                f -> f.forEachUniquePair(Lesson.class, equal(l -> l.hour))
                        .penalizeLong(ONE_HARD, (a, b) -> (a.pupils + b.pupils) % 2));
        ALL.put(
                "vertices ties",
                f -> f.forEach(Lesson.class)
                        .join(Lesson.class, equal(l -> l.hour), lessThan(l -> l.pupils))
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices order",
                f -> f.forEach(Lesson.class)
                        .join(Lesson.class, equal(l -> l.id + 1, l -> l.id), lessThan(l -> l.hour))
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices self",
                f -> f.forEach(Lesson.class)
                        .join(Lesson.class, equal(l -> l.hour, l -> l.pupils))
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices clash",
                f -> f.forEach(Clash.class)
                        .filter(c -> c.first() != c.second())
                        .join(Lesson.class, equal(Clash::first, l -> l.id))
                        .join(
                                Lesson.class,
                                equal((c, l) -> c.second(), l -> l.id),
                                equal((c, l) -> l.hour, l -> l.hour))
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices other",
                f -> f.forEach(Lesson.class)
                        .ifExistsOther(Lesson.class, equal(l -> l.room))
                        .penalizeLong(ONE_HARD, l -> l.length));
        ALL.put(
                "vertices two classes",
                f -> f.forEach(Club.class)
                        .filter(c -> c.open)
                        .flattenLast(c -> c.rooms)
                        .join(Lesson.class, equal(r -> r, l -> l.room))
                        .filter((r, l) -> l.length > 1)
                        .penalize(ONE_HARD));
    }

    private static void groups() {
        ALL.put(
                "vertices sum",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.room, sum(l -> l.pupils))
                        .filter((r, pupils) -> pupils > r.seats)
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices decimals",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.hour, sumBigDecimal(l -> BigDecimal.valueOf(15L * l.pupils, 1)))
                        .filter((hour, total) -> total.doubleValue() > 6.1)
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices least",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.room, count())
                        .filter((r, n) -> n < 2)
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices not monotone",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.hour, sum(l -> l.pupils))
                        .filter((hour, pupils) -> pupils % 3 == 0)
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices total",
                f -> f.forEach(Lesson.class)
                        .groupBy(sum(l -> l.hour))
                        .penalizeLong(ONE_HARD, total -> Math.max(0, total - 1)));
        ALL.put(
                "vertices joined count",
                f -> f.forEach(Room.class)
                        .join(f.forEach(Club.class).filter(c -> c.open), filtering((r, c) -> c.rooms.contains(r)))
                        .groupBy((r, c) -> r, countBi())
                        .filter((r, n) -> n > 1)
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices idle",
                f -> f.forEach(Room.class)
                        .ifNotExists(Lesson.class, equal(r -> r, l -> l.room))
                        .penalize(ONE_HARD));
        ALL.put(
                "vertices closed",
                f -> f.forEach(Room.class)
                        .filter(r -> r.seats == 2)
                        .ifExists(Lesson.class, equal(r -> r, l -> l.room))
                        .penalize(ONE_HARD));
    }

    private static void sides() {
        ALL.put(
                "side distinct",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.room, countDistinct(l -> l.teacher))
                        .filter((r, n) -> n > 1)
                        .penalize(ONE_HARD));
        ALL.put(
                "side composed",
                f -> f.forEach(Lesson.class)
                        .groupBy(
                                l -> l.hour,
                                ConstraintCollectors.compose(
                                        sum((Lesson l) -> l.pupils), count(), (total, n) -> n > 2 ? 0 : total))
                        .filter((hour, pupils) -> pupils > 4)
                        .penalize(ONE_HARD));
        ALL.put(
                "side conditional",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.room, ConstraintCollectors.conditionally((Lesson l) -> l.pupils > 1, count()))
                        .filter((r, n) -> n > 1)
                        .penalize(ONE_HARD));
        ALL.put(
                "side soft pairs",
                f -> f.forEachUniquePair(Lesson.class, equal(l -> l.hour)).penalizeLong(ONE_SOFT, (a, b) -> 4));
        ALL.put(
                "side soft load",
                f -> f.forEach(Lesson.class).groupBy(l -> l.room, count()).penalizeLong(ONE_SOFT, (r, n) -> n * n));
        ALL.put(
                "side needs",
                f -> f.forEach(Lesson.class)
                        .filter(l -> l.id > 1)
                        .ifNotExists(Lesson.class, equal(l -> l.id - 1, l -> l.id))
                        .penalize(ONE_HARD));
        ALL.put(
                "side own key",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> List.of(l), count())
                        .filter((key, n) -> key.get(0).length > 1)
                        .penalize(ONE_HARD));
        ALL.put(
                "side raises",
                f -> f.forEachUniquePair(Lesson.class, equal(l -> l.room)).rewardLong(ONE_SOFT, (a, b) -> 9));
        ALL.put(
                "side raises hard",
                f -> f.forEach(Lesson.class).filter(l -> l.hour == 0).reward(ONE_HARD));
        ALL.put("side raises mixed", f -> f.forEach(Lesson.class).impactLong(ONE_HARD, l -> l.hour - 1L + l.id % 2));
        ALL.put(
                "shadow",
                f -> f.forEach(Lesson.class)
                        .rewardLong(
                                ONE_SOFT,
                                l -> l instanceof School.Trailed t && t.lastHour != null ? 2L * t.lastHour : 0));
    }

    private static void costs() {
        ALL.put(
                "side charge",
                f -> f.forEach(Room.class)
                        .ifExists(Lesson.class, equal(r -> r, l -> l.room))
                        .penalizeLong(ONE_SOFT, r -> 1 + r.seats));
        ALL.put(
                "side charge by key",
                f -> f.forEach(Lesson.class).groupBy(l -> l.hour).penalizeLong(ONE_MEDIUM, hour -> hour + 1));
        ALL.put(
                "side unused",
                f -> f.forEach(Room.class)
                        .ifNotExists(Lesson.class, equal(r -> r, l -> l.room))
                        .penalizeLong(ONE_SOFT, r -> r.seats));
        ALL.put(
                "side steady pairs",
                f -> f.forEachUniquePair(Lesson.class, equal(l -> l.room))
                        .penalizeLong(ONE_SOFT, (a, b) -> (long) a.pupils * b.length));
        ALL.put(
                "side distance",
                f -> f.forEachUniquePair(Lesson.class, equal(l -> l.room))
                        .penalizeLong(ONE_SOFT, (a, b) -> Math.abs(a.hour - b.hour)));
        ALL.put(
                "side rare pairs",
                f -> f.forEachUniquePair(Lesson.class, equal(l -> l.hour))
                        .filter((a, b) -> a.room.id == 1 && b.room.id == 0 && a.id == 0)
                        .penalize(ONE_SOFT));
        ALL.put(
                "side rooms of a teacher",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.teacher, countDistinct(l -> l.room))
                        .penalizeLong(ONE_SOFT, (teacher, n) -> n - 1));
        ALL.put(
                "side set",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.room, ConstraintCollectors.toSet((Lesson l) -> l.hour))
                        .penalizeLong(
                                ONE_SOFT,
                                (r, hours) -> hours.stream()
                                        .filter(hour -> !hours.contains(hour + 1))
                                        .count()));
        ALL.put(
                "side list",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.teacher, ConstraintCollectors.toList())
                        .penalizeLong(
                                ONE_SOFT,
                                (teacher, all) -> all.stream()
                                        .mapToLong(l -> l.hour)
                                        .max()
                                        .orElse(0)));
        ALL.put(
                "side counted pairs",
                f -> f.forEachUniquePair(Lesson.class, equal(l -> l.hour))
                        .groupBy((a, b) -> a.teacher, countBi())
                        .penalizeLong(ONE_SOFT, (teacher, n) -> (long) n * n));
    }

    private static void rewards() {
        ALL.put(
                "side raises by mixed pairs",
                f -> f.forEachUniquePair(Lesson.class, equal(l -> l.teacher))
                        .impactLong(ONE_SOFT, (a, b) -> 3L * (a.hour - b.hour) + a.room.id - 1));
        ALL.put(
                "side raises by two levels",
                f -> f.forEach(Lesson.class)
                        .join(Lesson.class, equal(l -> l.hour, l -> l.room.id))
                        .impactLong(HardMediumSoftLongScore.of(0, 1, 2), (a, b) -> a.pupils - b.length - 1L));
        ALL.put(
                "side raises by links",
                f -> f.forEach(Clash.class)
                        .join(Lesson.class, equal(Clash::first, l -> l.id))
                        .join(
                                Lesson.class,
                                equal((c, l) -> c.second(), l -> l.id),
                                equal((c, l) -> l.hour, l -> l.room.id))
                        .rewardLong(ONE_SOFT, (c, a, b) -> a.pupils + b.hour));
        ALL.put(
                "side raises by repeats",
                f -> f.forEach(Lesson.class)
                        .join(
                                f.forEach(Club.class).filter(c -> c.open).flattenLast(c -> c.rooms),
                                filtering((l, r) -> r.seats >= l.pupils))
                        .rewardLong(ONE_SOFT, (l, r) -> r.seats + l.hour));
        ALL.put(
                "side raises by company",
                f -> f.forEach(Lesson.class)
                        .ifExistsOther(Lesson.class, equal(l -> l.hour))
                        .rewardLong(ONE_SOFT, Lesson::taste));
        ALL.put(
                "side raises by solitude",
                f -> f.forEach(Lesson.class)
                        .ifNotExistsOther(Lesson.class, equal(l -> l.hour))
                        .impactLong(ONE_SOFT, l -> l.taste() - 3));
        ALL.put(
                "side raises by used rooms",
                f -> f.forEach(Room.class)
                        .ifExists(Lesson.class, equal(r -> r, l -> l.room))
                        .impactLong(ONE_SOFT, r -> r.seats - 3));
        ALL.put(
                "side raises by idle rooms",
                f -> f.forEach(Room.class)
                        .ifNotExists(Lesson.class, equal(r -> r, l -> l.room))
                        .rewardLong(ONE_SOFT, r -> r.seats * r.id));
        ALL.put(
                "side raises by groups",
                f -> f.forEach(Lesson.class).groupBy(l -> l.room, count()).rewardLong(ONE_SOFT, (r, n) -> n * n));
    }
}
