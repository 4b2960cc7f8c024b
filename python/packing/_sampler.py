"""Packed batches for data-parallel training."""

import hashlib
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from packing._lengths import Checked, Integers, sequence_lengths
from packing._limits import Limits, as_limits, kinds
from packing._native import PackingError, permutation
from packing._numbers import switch, whole
from packing._pack import pack
from packing._rules import choice
from packing._search import as_seed
from packing._steps import arrange
from packing._warning import report_dropped

_MOST_EPOCHS = 2**61


class BatchSampler:
    """Lists of indices for a data loader's `batch_sampler`, each of at most `capacity` tokens.

    Every rank builds the same plan and takes its own share, so the ranks need not talk. They all
    have `len(sampler)` steps in every epoch, no batch is empty, and each sequence is in one batch
    of one rank. The batches of a step have about the same sum of squared lengths.

    Args:
        lengths: As for `pack`, and the same on every rank.
        rank: This process, from 0.
        world_size: The number of ranks.
        shuffle: Whether each epoch has its own order of steps, and exchanges sequences between
            batches that are equal in length and under every limit. If not, the steps run from the
            costliest down.
        oversize: `"error"`, `"skip"`, or `"truncate"` if your collator truncates.

    The other keywords are those of `pack`. There is no time limit, since ranks would disagree.

    Raises:
        ValueError: As for `pack`, or there are too few sequences to give every rank a batch in
            every step.
    """

    rank: int
    world_size: int
    seed: int
    shuffle: bool
    epoch: int

    def __init__(
        self,
        lengths: Any,
        capacity: int,
        *,
        rank: int = 0,
        world_size: int = 1,
        seed: int = 0,
        shuffle: bool = True,
        algorithm: str = "auto",
        multiple_of: int = 1,
        max_items: int | None = None,
        limit: Limits | None = None,
        oversize: str = "error",
        steps: int | None = None,
    ) -> None:
        self.world_size = whole("world_size=", world_size, least=1)
        self.rank = whole("rank=", rank, most=self.world_size - 1)
        self.seed, self.shuffle = as_seed(seed), switch("shuffle=", shuffle)
        self.epoch = 0
        choice("oversize=", oversize, ("error", "skip", "truncate"))
        sizes = sequence_lengths(lengths)
        limits = as_limits(limit, len(sizes), oversize)
        plan = pack(
            Checked(sizes),
            capacity,
            algorithm=algorithm,
            multiple_of=multiple_of,
            max_items=max_items,
            limit={it.name: (it.amounts, it.most) for it in limits},
            oversize=oversize,
            seed=seed,
            steps=steps,
        )
        report_dropped(len(plan.oversize), plan.dropped_tokens, oversize)
        self._require_enough(len(plan.indices), len(plan))
        order, self._offsets = arrange(plan.lengths, plan.offsets, self.world_size)
        self._indices = plan.indices[order]
        self._kinds = kinds(plan.lengths[order], [it.amounts[self._indices] for it in limits])
        self._position = self._resume_at = 0
        digest = hashlib.sha256(f"{self.world_size} {self.seed} {self.shuffle}".encode())
        for array in (self._indices, self._kinds, self._offsets):
            digest.update(array.astype("<i8").tobytes())
        self._digest = digest.hexdigest()[:16]

    def _require_enough(self, sequences: int, bins: int) -> None:
        ranks = self.world_size
        if sequences < ranks:
            raise PackingError(
                f"there are fewer sequences ({sequences}) than ranks (world_size={ranks}), "
                "so a rank would have no batch"
            )
        if sequences < bins + -bins % ranks:
            raise PackingError(
                f"{sequences} sequences fill {bins} bins, and cannot make the "
                f"{bins + -bins % ranks} batches that give world_size={ranks} ranks equal steps; "
                f"leave out {sequences % ranks} of them, or raise capacity="
            )

    def __len__(self) -> int:
        """The steps in a whole epoch."""
        return (len(self._offsets) - 1) // self.world_size

    def set_epoch(self, epoch: int) -> None:
        """Chooses the order. Setting the epoch that was just loaded keeps the place in it."""
        epoch = whole("epoch=", epoch, most=_MOST_EPOCHS)
        if epoch != self.epoch:
            self.epoch, self._resume_at = epoch, 0
        self._position = self._resume_at

    def __iter__(self) -> Iterator[list[int]]:
        self._position = self._resume_at
        return self._batches()

    def _batches(self) -> Iterator[list[int]]:
        # A loader may make an iterator that it never uses, which must not use up the place.
        first, self._resume_at = self._resume_at, 0
        indices, bins = self._deal()
        for step in range(first, len(self)):
            self._position = step + 1
            yield indices[self._offsets[bins[step]] : self._offsets[bins[step] + 1]].tolist()

    def _deal(self) -> tuple[Integers, Integers]:
        """The sequence in each place, and this rank's bin in each step, for the epoch."""
        steps, ranks = len(self), self.world_size
        if not self.shuffle:
            return self._indices, np.arange(steps)[::-1] * ranks + self.rank

        def shuffled(count: int, purpose: int) -> Integers:
            return permutation(count, self.seed, 3 * self.epoch + purpose)

        mixed = shuffled(len(self._indices), 0)
        indices = np.empty_like(self._indices)
        dealt = mixed[np.argsort(self._kinds[mixed], kind="stable")]
        indices[np.argsort(self._kinds, kind="stable")] = self._indices[dealt]
        # The costliest batch of a step goes to each rank in turn.
        turn = (shuffled(steps, 1) + self.rank + self.epoch % ranks) % ranks
        return indices, shuffled(steps, 2) * ranks + turn

    def state_dict(self, consumed: int | None = None) -> dict[str, Any]:
        """The place in the epoch, which any rank can load.

        A loader with workers draws batches ahead of the training loop. Then give `consumed`, the
        number of this epoch's steps that are really done.
        """
        step = self._position if consumed is None else whole("consumed=", consumed, most=len(self))
        return {"epoch": self.epoch, "step": step, "plan": self._digest}

    def load_state_dict(self, state: Mapping[str, Any]) -> None:
        """Makes the next pass go on from a saved place. Later passes are whole again."""
        if not isinstance(state, Mapping) or not {"epoch", "step", "plan"} <= set(state):
            raise PackingError("state= must be what state_dict() gave")
        if state["plan"] != self._digest:
            raise PackingError("state= was saved with other lengths, keywords or world_size=")
        step = whole("state=: step", state["step"], most=len(self))
        self.set_epoch(state["epoch"])
        self._position = self._resume_at = step
