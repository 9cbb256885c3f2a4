package org.bmatching.host.internal.diagnose;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.api.Blocked;
import org.bmatching.api.Cause;
import org.bmatching.host.internal.spi.Host;

/** Turns vertices back into the application's objects, and those into sentences. */
final class Wording {
    private static final int LISTED = 5;

    private final HardGraph hard;
    private final Host host;
    private final UnaryOperator<Object> original;

    /** {@code original} gives the user's own object for a working one. */
    Wording(HardGraph hard, Host host, UnaryOperator<Object> original) {
        this.hard = hard;
        this.host = host;
        this.original = original;
    }

    Cause cause(CauseSearch.Proof proof) {
        int[] vertices = IntStream.concat(
                        proof.needy().intStream(), proof.full().intStream())
                .toArray();
        int[] entities = Arrays.stream(vertices).filter(hard::isEntity).toArray();
        List<HardGraph.Limit> limits = Arrays.stream(vertices)
                .filter(v -> !hard.isEntity(v))
                .mapToObj(hard::limitOf)
                .toList();
        List<Object> members = objects(Arrays.stream(entities));
        List<Object> pins = pins(proof, entities);
        List<Object> keys = limits.stream()
                .flatMap(own -> own.limit().key.stream())
                .filter(Objects::nonNull)
                .distinct()
                .map(this::own)
                .toList();
        List<Object> common = limits.size() < 2
                ? List.of()
                : limits.get(0).limit().key.stream()
                        .filter(key -> key != null
                                && limits.stream()
                                        .allMatch(own -> own.limit().key.contains(key)))
                        .map(this::own)
                        .toList();
        int scale = proof.kind() == CauseSearch.Kind.CONFLICT || limits.isEmpty()
                ? 0
                : limits.get(0).scale();
        BigDecimal needed = BigDecimal.valueOf(proof.needed(), scale);
        BigDecimal usable = BigDecimal.valueOf(proof.available(), scale);
        BigDecimal room = limits.stream().map(own -> own.limit().spare).reduce(usable, BigDecimal::add);
        boolean lacksRoom = proof.kind() == CauseSearch.Kind.TOO_LITTLE_ROOM && room.compareTo(needed) < 0;
        BigDecimal available = lacksRoom ? room : usable;
        Function<BigDecimal, Object> amount =
                sum -> !limits.isEmpty() && limits.get(0).limit().isTime
                        ? Duration.ofNanos(sum.longValue())
                        : sum.toPlainString();
        String of = common.isEmpty() ? "" : " of " + some(common);
        String where = some(keys.stream().filter(key -> !common.contains(key)).toList());
        String text =
                switch (proof.kind()) {
                    case ALWAYS_BROKEN ->
                        "the problem's facts" + (pins.isEmpty() ? "" : " and pins") + " break it, whatever the plan.";
                    case NO_VALUE -> "no value is allowed for " + some(members) + ".";
                    case TOO_LITTLE_ROOM ->
                        count(members) + of + (members.size() == 1 ? " needs " : " need ") + amount.apply(needed)
                                + (lacksRoom
                                        ? ", and there is room for "
                                        : ", and can use only " + amount.apply(usable) + " of the room for ")
                                + amount.apply(room)
                                + (where.isEmpty() ? "" : " in " + where) + ". That is "
                                + amount.apply(needed.subtract(available)) + " short, so at least "
                                + proof.fewestShort()
                                + " cannot be placed. They are " + some(members) + ".";
                    case TOO_FEW_ENTITIES ->
                        where + of + (limits.size() == 1 ? " needs " : " need ") + amount.apply(needed)
                                + ", and at most " + amount.apply(available) + " can be given"
                                + (members.isEmpty() ? "" : " by " + some(members)) + ". That is "
                                + amount.apply(needed.subtract(available)) + " short.";
                    case CONFLICT ->
                        "no plan " + (members.isEmpty() ? "stays" : "places " + some(members)) + " within the limits"
                                + (keys.isEmpty() ? "" : " at " + some(keys)) + ".";
                };
        List<String> rules = names(proof.rules());
        return new Cause(
                rules,
                members,
                keys,
                values(entities),
                pins,
                needed,
                available,
                (rules.isEmpty() ? "A value range" : quoted(rules)) + ": " + text
                        + (pins.isEmpty() ? "" : " Pinned: " + some(pins) + "."));
    }

    private List<Object> pins(CauseSearch.Proof proof, int[] entities) {
        return proof.kind() == CauseSearch.Kind.ALWAYS_BROKEN
                ? proof.rules().stream()
                        .flatMap(rule -> hard.rules.get(rule).pins().stream())
                        .map(this::own)
                        .toList()
                : objects(IntStream.concat(
                                Arrays.stream(entities).filter(hard::isPinned),
                                proof.pins().intStream())
                        .distinct());
    }

    Blocked blocked(int edge, Set<Integer> rules, IntStream holding) {
        int entity = hard.entityOf(edge);
        Object value = own(requireNonNull(hard.options.value(entity, edge)));
        Object unassigned = own(hard.entities.get(entity));
        List<Object> holders = objects(holding);
        return new Blocked(
                unassigned,
                value,
                names(rules),
                holders,
                name(unassigned) + " is unassigned. "
                        + (rules.isEmpty()
                                ? "No hard constraint that was read forbids " + name(value) + "."
                                : quoted(names(rules)) + (rules.size() == 1 ? " forbids " : " forbid ") + name(value)
                                        + (holders.isEmpty() ? "" : ", because of " + some(holders)) + "."));
    }

    private List<Object> values(int[] entities) {
        return Arrays.stream(entities)
                .filter(entity -> !hard.isPinned(entity))
                .boxed()
                .flatMap(entity ->
                        hard.edgesOf(entity).filter(hard::isAllowed).mapToObj(edge -> hard.options.value(entity, edge)))
                .filter(Objects::nonNull)
                .distinct()
                .map(this::own)
                .toList();
    }

    private List<String> names(Set<Integer> rules) {
        return rules.stream().map(rule -> hard.rules.get(rule).name()).toList();
    }

    private static String quoted(List<String> names) {
        return names.stream().collect(Collectors.joining("\" and \"", "\"", "\""));
    }

    private List<Object> objects(IntStream entities) {
        return entities.mapToObj(hard.entities::get).map(this::own).toList();
    }

    private Object own(Object any) {
        return any instanceof List<?> parts
                ? parts.stream().map(part -> part == null ? null : own(part)).toList()
                : original.apply(any);
    }

    private static String count(List<Object> entities) {
        return entities.size() + " " + entities.get(0).getClass().getSimpleName()
                + (entities.size() == 1 ? " entity" : " entities");
    }

    private String some(List<Object> objects) {
        return objects.stream().limit(LISTED).map(this::name).collect(Collectors.joining(", "))
                + (objects.size() > LISTED ? " and " + (objects.size() - LISTED) + " more" : "");
    }

    /** An object without a text of its own goes by its planning id, if it has one. */
    private String name(Object any) {
        try {
            String text = any.toString();
            return text.startsWith(any.getClass().getName() + "@")
                    ? any.getClass().getSimpleName() + " " + host.planningId(any)
                    : text;
        } catch (RuntimeException e) {
            return "a " + any.getClass().getSimpleName();
        }
    }
}
