<?xml version="1.0" encoding="UTF-8"?>
<!-- The pipeline of the one-call solver and the command line. A copy of it is a good start for your own phases. -->
<solver xmlns="https://www.optaplanner.org/xsd/solver">
  <solutionClass>org.bmatching.optaplanner.internal.EdgeChoices</solutionClass>
  <entityClass>org.bmatching.optaplanner.internal.EdgeChoice</entityClass>
  <scoreDirectorFactory>
    <incrementalScoreCalculatorClass>org.bmatching.optaplanner.internal.EdgeChoicesScore</incrementalScoreCalculatorClass>
  </scoreDirectorFactory>

  <customPhase>
    <customPhaseCommandClass>org.bmatching.optaplanner.PresolvePhase</customPhaseCommandClass>
    <customProperties>
      <property name="sideConstraints" value="NONE"/>
    </customProperties>
  </customPhase>

  <customPhase>
    <customPhaseCommandClass>org.bmatching.optaplanner.GreedyPhase</customPhaseCommandClass>
    <customProperties>
      <property name="priority" value="PIN"/>
    </customProperties>
  </customPhase>

  <localSearch>
    <localSearchType>LATE_ACCEPTANCE</localSearchType>
    <unionMoveSelector>
      <moveIteratorFactory>
        <fixedProbabilityWeight>30</fixedProbabilityWeight>
        <moveIteratorFactoryClass>org.bmatching.optaplanner.GuidedMoves</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>1</fixedProbabilityWeight>
        <moveIteratorFactoryClass>org.bmatching.optaplanner.OneTwoSwapMoves</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>1</fixedProbabilityWeight>
        <moveIteratorFactoryClass>org.bmatching.optaplanner.PerturbationMoves</moveIteratorFactoryClass>
      </moveIteratorFactory>
    </unionMoveSelector>
  </localSearch>
</solver>
