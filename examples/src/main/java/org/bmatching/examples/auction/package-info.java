/** A combinatorial auction with multi-unit goods and a spending limit for each bidder: the selection shape. */
@NullMarked
package org.bmatching.examples.auction;

import org.jspecify.annotations.NullMarked;
