<?xml version="1.0" encoding="UTF-8"?>
<solver xmlns="https://www.optaplanner.org/xsd/solver">
  <solutionClass>org.bmatching.examples.scheduling.Schedule</solutionClass>
  <entityClass>org.bmatching.examples.scheduling.Job</entityClass>
  <scoreDirectorFactory>
    <constraintProviderClass>org.bmatching.examples.scheduling.ScheduleConstraints</constraintProviderClass>
    <constraintStreamImplType>BAVET</constraintStreamImplType>
  </scoreDirectorFactory>

  <customPhase>
    <customPhaseCommandClass>org.bmatching.optaplanner.PresolvePhase</customPhaseCommandClass>
    <customPhaseCommandClass>org.bmatching.optaplanner.GreedyPhase</customPhaseCommandClass>
  </customPhase>
  <localSearch>
    <unionMoveSelector>
      <moveIteratorFactory>
        <moveIteratorFactoryClass>org.bmatching.optaplanner.GuidedMoves</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <moveIteratorFactoryClass>org.bmatching.optaplanner.OneTwoSwapMoves</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <moveIteratorFactoryClass>org.bmatching.optaplanner.PerturbationMoves</moveIteratorFactoryClass>
      </moveIteratorFactory>
    </unionMoveSelector>
  </localSearch>
</solver>
