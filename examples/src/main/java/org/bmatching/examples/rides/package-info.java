/** Ride pooling with a limited fleet, planned while requests come and go: pins and problem changes. */
@NullMarked
package org.bmatching.examples.rides;

import org.jspecify.annotations.NullMarked;
