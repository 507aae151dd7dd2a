import gc

from sed.memos import forget, memoised, no_collection


def test_results_are_kept_until_there_are_too_many():
    calls = []

    @memoised(10)
    def double(number):
        calls.append(number)
        return 2 * number

    assert [double(n) for n in (1, 2, 1, 2)] == [2, 4, 2, 4]
    assert calls == [1, 2]
    for number in range(100):
        assert double(number) == 2 * number
        assert double.cache_info().currsize <= 10


def test_every_memo_can_be_emptied():
    double = memoised(10)(lambda number: 2 * number)
    double(1)
    forget()
    assert not double.cache_info().currsize


def test_what_is_made_while_the_collector_waits_is_old_and_can_still_be_collected():
    with no_collection():
        made = [[] for _ in range(200_000)]
    assert gc.isenabled() and not gc.get_freeze_count()
    assert any(each is made for each in gc.get_objects(generation=2))
