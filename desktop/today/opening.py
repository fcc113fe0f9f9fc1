"""Where each kind of row on Today leads. Dialogs load late, to keep the start quick."""

from typing import assert_never

from desktop.screen import Screen, SideBar
from office.field.jobs import find_job
from office.field.settings import workers
from office.today.task import Task


def open_task(screen: Screen, task: Task) -> None:
    from desktop.applications.recover_dialog import recover
    from desktop.field.record_dialogs import WorkerDialog
    from desktop.money.account_actions import AccountActions
    from desktop.safety.wrong_date_dialog import WrongDateDialog
    from desktop.stations import settling

    office, routes, record_id = screen.office, screen.routes, task.record_id
    match task.opens:
        case "drawer":
            routes.place.emit(SideBar.MONEY)
        case "water_bills":
            routes.water_bills.emit()
        case "lost_money":
            recover(screen, record_id)
        case "settings":
            routes.place.emit(SideBar.SETTINGS)
        case "application":
            routes.application.emit(record_id)
        case "caller_quote":
            routes.caller_quote.emit(record_id)
        case "job":
            routes.job.emit(record_id)
        case "customer":
            routes.customer.emit(record_id)
        case "fee":
            order = find_job(office, record_id).order
            AccountActions(screen, order.account_id).charge(order.fee_key, order.fee_id)
        case "worker":
            worker = next(each for each in workers(office) if each.id == record_id)
            WorkerDialog(screen, office, worker).start(screen.refresh)
        case "dispute":
            settling.ConflictDialog(screen, office, record_id).start(screen.refresh)
        case "put_right":
            settling.PutRightDialog(screen, office, record_id).start(screen.refresh)
        case "wrong_date":
            WrongDateDialog(screen, office, record_id).start(screen.refresh)
        case "numbers":
            settling.NumbersDialog(screen, office).start(screen.refresh)
        case "clash":
            settling.clash_dialog(screen, office, task.what, task.detail).start(screen.refresh)
        case _:
            assert_never(task.opens)
