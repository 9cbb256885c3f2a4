<!-- The README's phases as of 29bb7fa, which users have copied. -->
<solver>
<customPhase>
  <customPhaseCommandClass>org.bmatching.optaplanner.PresolvePhase</customPhaseCommandClass>
  <customPhaseCommandClass>org.bmatching.optaplanner.GreedyPhase</customPhaseCommandClass>
</customPhase>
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
