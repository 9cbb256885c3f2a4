package org.bmatching.examples.roster;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.bmatching.api.ScoreBound;
import org.bmatching.examples.Example;
import org.bmatching.optaplanner.BMatchingPlugin;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.config.solver.SolverConfig;

/** Generates a ward, and prints the first nurses' weeks. */
public final class RosterExample implements Example<Roster> {
    private static final List<String> KINDS = List.of("early", "late", "night");
    private static final List<Integer> STARTS = List.of(6, 14, 20);
    private static final List<Integer> HOURS = List.of(8, 6, 10);
    private static final int DAYS = 7;
    private static final int NURSES_FOR_A_POST = 5;
    private static final int SHOWN = 8;

    @Override
    public SolverConfig config() {
        SolverConfig config = new SolverConfig()
                .withSolutionClass(Roster.class)
                .withEntityClasses(Shift.class)
                .withConstraintProviderClass(RosterConstraints.class)
                .withConstraintStreamImplType(ConstraintStreamImplType.BAVET);
        return BMatchingPlugin.defaults().withEndOnProof(true).addTo(config);
    }

    @Override
    public Roster generate(int edges, long seed) {
        Random random = new Random(seed);
        Roster roster = new Roster();
        int slots = DAYS * KINDS.size();
        int posts = 2 + (int) Math.sqrt((double) edges / slots / NURSES_FOR_A_POST);
        for (int i = 0; i < posts * NURSES_FOR_A_POST; i++) {
            boolean partTime = i % 4 == 3;
            roster.nurses.add(new Nurse(
                    "nurse " + (i + 1),
                    partTime ? 16 : 32,
                    partTime ? 24 : 40,
                    i % 2 == 0,
                    random.ints(slots, 0, 20).boxed().toList()));
        }
        for (int i = 0; i < posts * slots; i++) {
            Shift shift = new Shift();
            shift.id = i;
            shift.slot = i / posts;
            shift.start = 24 * (shift.slot / KINDS.size()) + STARTS.get(shift.slot % KINDS.size());
            shift.hours = HOURS.get(shift.slot % KINDS.size());
            shift.needsSenior = i % posts % 4 == 0;
            roster.shifts.add(shift);
        }
        return roster;
    }

    @Override
    public void print(Roster roster, PrintWriter out) {
        out.println(roster.shifts.size() + " shifts for " + roster.nurses.size() + " nurses. The first few:");
        for (Nurse nurse : roster.nurses.subList(0, SHOWN)) {
            out.printf(
                    "  %-9s %s%n",
                    nurse.name(),
                    roster.shifts.stream()
                            .filter(shift -> nurse.equals(shift.nurse))
                            .map(shift -> "day " + (1 + shift.slot / KINDS.size()) + " "
                                    + KINDS.get(shift.slot % KINDS.size()))
                            .collect(Collectors.joining(", ")));
        }
        out.println("Score: " + roster.score);
        Optional.ofNullable(roster.bound.get())
                .flatMap(ScoreBound::bound)
                .ifPresent(bound -> out.println("No feasible plan beats " + bound + "."));
    }
}
