<?xml version="1.0" encoding="UTF-8"?>
<!-- Compares an application with and without the plugin. Put in your own classes, termination and problems. -->
<plannerBenchmark xmlns="https://www.optaplanner.org/xsd/benchmark">
  <benchmarkDirectory>target/benchmarks</benchmarkDirectory>
  <warmUpSecondsSpentLimit>2</warmUpSecondsSpentLimit>
  <inheritedSolverBenchmark>
    <solver>
      <solutionClass>org.bmatching.examples.roster.Roster</solutionClass>
      <entityClass>org.bmatching.examples.roster.Shift</entityClass>
      <scoreDirectorFactory>
        <constraintProviderClass>org.bmatching.examples.roster.RosterConstraints</constraintProviderClass>
        <constraintStreamImplType>BAVET</constraintStreamImplType>
      </scoreDirectorFactory>
      <termination>
        <secondsSpentLimit>3</secondsSpentLimit>
      </termination>
    </solver>
  </inheritedSolverBenchmark>

  <solverBenchmark>
    <name>Default phases</name>
  </solverBenchmark>
  <solverBenchmark>
    <name>With bmatching</name>
    <solver>
      <constructionHeuristic/>
      <localSearch>
        <unionMoveSelector>
          <moveIteratorFactory>
            <moveIteratorFactoryClass>org.bmatching.optaplanner.GuidedMoves</moveIteratorFactoryClass>
          </moveIteratorFactory>
          <changeMoveSelector/>
          <swapMoveSelector/>
          <selectorProbabilityWeightFactoryClass>org.bmatching.optaplanner.MoveShares</selectorProbabilityWeightFactoryClass>
        </unionMoveSelector>
      </localSearch>
    </solver>
  </solverBenchmark>
</plannerBenchmark>
