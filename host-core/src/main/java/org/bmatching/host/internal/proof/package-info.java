/** Bounds and certificates in the application's own score. */
@NullMarked
package org.bmatching.host.internal.proof;

import org.jspecify.annotations.NullMarked;
