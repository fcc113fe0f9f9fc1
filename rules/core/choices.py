"""The closed sets that tariffs and records share, and the words people see for each."""

from typing import Literal

RequestKind = Literal["new-tap", "re-service", "transfer"]
REQUEST_KINDS: dict[RequestKind, str] = {
    "new-tap": "New tap",
    "re-service": "Re-service",
    "transfer": "Transfer",
}

# The same three, as the answers to the application's first question.
TAP_ANSWERS: dict[RequestKind, str] = {
    "new-tap": "No: new tap",
    "re-service": "Yes: re-service",
    "transfer": "Yes: transfer",
}

Supply = Literal["water", "sewer"]
Service = Literal["water", "sewer", "both"]
SERVICES: dict[Service, str] = {"water": "Water", "sewer": "Sewer", "both": "Water and sewer"}

CustomerClass = Literal["residential", "commercial", "industrial", "developer"]
CLASSES: dict[CustomerClass, str] = {
    "residential": "Residential",
    "commercial": "Commercial",
    "industrial": "Industrial",
    "developer": "Developer",
}

Tenure = Literal["buying", "renting"]
TENURES: dict[Tenure, str] = {"buying": "Buying or owns", "renting": "Renting"}

Method = Literal["cash", "check", "cashiers-check", "money-order", "card", "bank-transfer"]
METHODS: dict[Method, str] = {
    "cash": "Cash",
    "check": "Check",
    "cashiers-check": "Cashier’s check",
    "money-order": "Money order",
    "card": "Card",
    "bank-transfer": "Bank draft or transfer",
}


def supplies(service: Service) -> tuple[Supply, ...]:
    return ("water", "sewer") if service == "both" else (service,)
